// The road tool evens out the ground and clears the scenery in its way, so roads come after the woods.
import { EAST, newLayer, points } from './kit.js'

export async function layRoads(draft) {
  const { use, put, clear } = await newLayer(draft, 'Roads')
  const road = (where, roadWidth, roadGround = 'dirt') => use('road', where, { roadWidth, roadGround, roadVerge: 2 })

  await road('110,70 100,70 91,73 82,78 74,80', 3)
  await road('91,73 87,67 89,58 93,50 96,46', 2)
  await road('134,71 134,86 132,98 129,110 118,117 107,123 105,132 112,136', 2.5)
  await road('132,93 121,92 110,94 104,99', 2)
  await road('157,70 168,71 180,76 192,72 202,68 212,66', 3)
  await road('159,71 160,79 167,88 169,97 177,105', 2)
  await road('130,70 142,70', 4, 'cobbles')

  // A bridge rests on the ground at its two ends.
  for (const end of points('143,70 157,70')) await draft.terrain.flatten({ ...end, radius: 4.5, metres: 1.5 })
  await clear('143,70 157,70', 3.5)
  await use('paint', '140,68 144,71', { ground: 'cobbles', paintMode: 'rectangle' })
  await use('paint', '155,68 157,71', { ground: 'cobbles', paintMode: 'rectangle' })
  await put('stone-bridge', '149,69', { name: 'Old bridge' })
  await put('lamp-post', '143,72 143,67')
  await put('signpost', '162,73 93,69', { rotation: EAST / 3 })
}

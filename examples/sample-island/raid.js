// Goblins land on the east beach and march on the bridge in waves, past three towers.
import { newLayer, points } from './kit.js'

export async function buildRaid(draft) {
  const { layer, put, paint, fence, spawn, clear } = await newLayer(draft, 'Raid')

  await clear('213,64', 9)
  await paint('mud', '211,65 215,63', 4.5)
  await put('tent', '211,70 217,68', { tint: '#b9c48a', rotation: 345 })
  await put('campfire', '215,63')
  await put('banner', '207,70 207,64', { tint: '#9fd06a' })
  await put('crate', '219,64 212,60', { rotation: 25 })
  await fence('palisade', '206,71 207,74 214,75')
  await fence('palisade', '206,63 207,59')
  await put('sailing-boat', '228,54', { name: 'Goblin ship', rotation: 150, tint: '#8a9a78' })

  // Earlier raids have left their mark along the way.
  await clear('197,78 197,62', 5)
  await paint('dirt', '196,78 198,79', 2.5)
  await fence('low-wall', '195,76 193,76 193,82 200,82 200,79')
  await put('dead-tree', '197,80 202,61')
  await put('cart', '196,64', { rotation: 130 })
  await put('barrel', '194,63 198,62')

  const route = await draft.routes.place({
    name: 'Raiders’ road',
    points: points('210,66 202,68 192,72 180,76 168,71 163,70'),
    keepClear: 2,
    layer,
  })
  await spawn('goblin', '212,66', { name: 'Raider', route, count: 5, waveEvery: 30, sight: 3 })

  for (const tower of ['189,67', '179,80', '170,66']) {
    await clear(tower, 3.5)
    await spawn('watchtower', tower, { reach: 9, sight: 10 })
  }
}

// The ring of stones on the island's crown, and the troll who lives in it.
import { newLayer, points, setFlag } from './kit.js'

export async function buildHill(draft) {
  const { layer, put, paint, spawn, clear } = await newLayer(draft, 'Troll hill')
  const [x, y] = [120, 136]

  await clear(`${x},${y}`, 10)
  await paint('dirt', `${x},${y}`, 4)
  for (let rotation = 22.5; rotation < 360; rotation += 45) {
    const turn = (rotation * Math.PI) / 180
    const at = { x: Math.round(x + 7.5 * Math.sin(turn)), y: Math.round(y - 7.5 * Math.cos(turn)) }
    await draft.scenery.place({ kind: 'standing-stone', ...at, rotation, scale: 1.5, layer })
  }
  await put('campfire', '123,134')
  await put('tower', '121,148', { name: 'Old watch', scale: 1.3 })

  // He starts no fight, so there are two ways to get the lens.
  await spawn('troll', '118,135', {
    side: 'neutral',
    behaviour: 'wander',
    range: 1,
    dialogue: 'troll',
    loot: [{ item: 'lens', chance: 1, least: 1, most: 1 }],
  })

  await draft.areas.place({
    name: 'The stones',
    points: points('116,146 125,146 130,141 130,132 125,127 116,127 111,132 111,141'),
    when: [{ type: 'noFlag', flag: 'saw-the-stones' }],
    effects: [setFlag('saw-the-stones'), { type: 'message', text: 'One of the stones appears to be sniffling.' }],
    layer,
  })
}

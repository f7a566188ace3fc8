// The quay and its boats, the lighthouse on its cliff, and a ferry to an islet.
import { addDialogue, EAST, newLayer, NORTH, points, take } from './kit.js'

const ferry = (text, choice, to) => ({
  hello: { opens: true, text, choices: [{ text: choice, effects: to }, { text: 'Not just now.' }] },
})

export async function buildHarbour(draft) {
  const { layer, put, house, pave, paint, spawn, scatter, clear } = await newLayer(draft, 'Harbour')

  await pave('cobbles', '119,53 122,65')
  await pave('cobbles', '107,56 138,59')
  await put('jetty', '121,49 121,43', { rotation: EAST })
  await put('sailing-boat', '128,45', { rotation: 335, name: 'The Second Opinion' })
  await put('sailing-boat', '115,38', { rotation: 150, scale: 0.8 })
  await put('rowing-boat', '118,46', { rotation: 80 })
  await put('rowing-boat', '111,52', { rotation: 240 })
  await put('rowing-boat', '138,46', { rotation: 200 })
  await put('palm', '140,49 139,43', { scale: 1.1 })
  await put('palm', '142,46', { scale: 0.8, rotation: 50 })
  await scatter({ 'tall-grass': 3, pebbles: 2, rock: 0.5 }, '139,52 139,42', 4, 2)
  await house('cottage', '110,62', 'Net loft')
  await house('townhouse', '136,62', 'Customs house')
  await put('crate', '124,58 125,58 124,59', { rotation: 10 })
  await put('barrel', '126,58 115,59 116,58')
  await put('lamp-post', '118,54 123,54')
  await scatter({ flowers: 2, cornflowers: 1, bush: 1 }, '126,62 129,61', 2, 1)
  await scatter({ flowers: 2, cornflowers: 1 }, '116,62', 2, 1)

  await clear('99,44', 4)
  await put('lighthouse', '100,45', { name: 'Lighthouse', scale: 1.15 })
  await put('bench', '94,44')
  await put('flowers', '98,47 97,42 102,43')
  await spawn('sailor', '97,44', { name: 'Keeper', behaviour: 'idle', dialogue: 'keeper' })

  // Deep water stops walkers, but not what flies.
  const route = await draft.routes.place({
    name: 'Gulls’ round',
    points: points('80,56 53,32 60,70'),
    keepClear: 0,
    loop: true,
    layer,
  })
  await spawn('gull', '80,57', { behaviour: 'patrol', route, count: 3 })
  await spawn('gull', '114,46 130,50')

  const out = ferry('Treasure Islet, two coins. The name is purely historical.', 'Row me over.', [
    take('coins', 2),
    { type: 'teleport', x: 190, y: 22 },
  ])
  const back = ferry('The trip back is free. We find that people insist.', 'Row me home.', [
    { type: 'teleport', x: 120, y: 52 },
  ])
  const rower = { name: 'Ferryman', behaviour: 'idle' }
  await spawn('sailor', '120,45', { ...rower, dialogue: await addDialogue(draft, 'ferry-out', 'The ferry out', out) })
  await spawn('sailor', '188,23', {
    ...rower,
    dialogue: await addDialogue(draft, 'ferry-back', 'The ferry back', back),
  })
  await paint('sand', '190,20 195,22', 9)
  await put('palm', '192,24 196,23 190,26', { scale: 1.2 })
  await put('palm', '195,19 198,21', { rotation: NORTH })
  await put('chest', '193,21', { rotation: 340 })
  await put('rowing-boat', '184,26', { rotation: 140 })
  await spawn('coins', '192,20', { count: 25, respawn: 300 })
  await spawn('helmet', '194,20', { respawn: 300 })
}

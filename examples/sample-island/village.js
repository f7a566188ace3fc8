// The market square, where players start, and the houses round it.
import { addDialogue, newLayer, NORTH, WEST } from './kit.js'

export async function buildVillage(draft) {
  const { layer, put, house, pave, paint, fence, rows, spawn } = await newLayer(draft, 'Village')

  await paint('cobbles', '116,72 125,72', 7.5)
  await pave('cobbles', '110,76 131,79')
  await put('fountain', '120,74')
  await put('market-stall', '114,75')
  await put('blue-stall', '126,75')
  await put('lamp-post', '117,78 123,78 112,67 128,67')
  await put('barrel', '111,76 125,80 115,80')
  await put('crate', '129,76 129,75', { rotation: 15 })
  await put('cart', '130,73', { rotation: 20 })
  await put('bench', '114,66 125,66', { rotation: NORTH })
  await put('cherry', '109,74 131,65', { scale: 1.15 })

  const tavern = await house('tavern', '120,83', 'The Wet Boot')
  await put('table', '-3,0 2,0', { parent: tavern })
  await put('chair', '-3,1 3,1', { parent: tavern })
  await put('barrel', '-2,2 -1,2', { parent: tavern })
  await house('townhouse', '112,82', 'Bakery')
  const chandlery = await house('townhouse', '128,83', 'Chandlery')
  await draft.scenery.update(chandlery, { tint: '#ffd6d0' })
  await house('cottage', '140,77', 'Bridge cottage')
  await put('woodpile', '136,74')
  await put('flowers', '138,74 139,74 142,74 143,74')
  await put('maple', '139,83', { scale: 1.2 })
  await put('great-oak', '107,89')
  await put('bush', '108,67 133,74 137,66')
  await put('birch', '114,89 126,89')

  // The furniture is placed relative to the house, and so moves and turns with it.
  const study = await house('cottage', '101,80', 'Mapmaker’s house')
  await put('desk', '-2,1', { parent: study, name: 'Mapmaker’s desk' })
  await put('bookcase', '0,1', { parent: study })
  await put('bed', '2,0', { parent: study })
  await put('gate', '101,73', { name: 'Garden gate' })
  await fence('picket-fence', '99,73 95,73 95,84 107,84 107,73 103,73')
  await pave('cobbles', '101,72 101,77')
  await rows('lavender', '97,75 99,75')
  await rows('lavender', '103,75 105,75')
  await rows('sunflowers', '97,77 99,77')
  await put('flowers', '103,77 104,77 105,77')
  await put('berry-bush', '96,82 106,82')
  await spawn('scholar', '100,80', { name: 'Mapmaker', behaviour: 'idle', dialogue: 'mapmaker' })

  const [start] = draft.spawns.list()
  await draft.spawns.update(start.id, { x: 120, y: 68, rotation: NORTH, layer })
  await spawn('sailor', '123,71', {
    name: 'Harbourmaster',
    behaviour: 'idle',
    dialogue: 'harbourmaster',
    rotation: 330,
  })
  await spawn('villager', '115,73', { name: 'Grocer', range: 2 })
  await spawn('stick', '117,70')

  const dialogue = await addDialogue(draft, 'bridge-guard', 'The guard at the bridge', {
    hello: {
      opens: true,
      text: 'Wolves to the north, goblins to the east. I guard the bridge, which has never given me any trouble.',
      choices: [{ text: 'Should I worry about the goblins?', next: 'goblins' }, { text: 'Carry on.' }],
    },
    goblins: {
      text: 'They raid every half minute, by the same road, past the same towers. Go and watch. Stand well back.',
    },
  })
  await spawn('guard', '141,72', { dialogue, rotation: WEST })
}

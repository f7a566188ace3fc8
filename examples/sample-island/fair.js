// What the release on staging adds to the one on live. Compare the two to see it picked out.
import { addDialogue, EAST, give, newLayer, take } from './kit.js'

export async function buildFair(draft) {
  const { put, paint, spawn, clear } = await newLayer(draft, 'Harvest fair')
  await draft.settings.update({ timeOfDay: 15.8 })

  await put('bunting', '114,72 126,73')
  await put('bunting', '120.5,61 128,57')
  await put('bunting', '138,70', { rotation: EAST })
  await put('pumpkins', '118,72 122,72 117,79 113,79 127,79')

  await put('market-stall', '131,59')
  await put('pumpkins', '128,59 129,58 133,58')
  await put('sailing-boat', '126,35', { name: 'Visiting trader', rotation: 345, scale: 1.2 })

  await clear('100,64', 5)
  await paint('dirt', '100,65 102,65', 2.5)
  await put('tent', '99,66', { tint: '#ffc9c0', rotation: 20 })
  await put('tent', '96,62', { tint: '#c4dcff', rotation: 50 })
  await put('banner', '104,61 97,59')
  await put('campfire', '103,64')
  await put('haystack', '103,66')

  const dialogue = await addDialogue(draft, 'pumpkin-judge', 'The pumpkin judge', {
    hello: {
      opens: true,
      text: 'Welcome to the fair! I judge the pumpkins. So far they have all been found innocent.',
      choices: [
        { text: 'May I enter this apple?', effects: [take('apple'), give('coins', 3)], next: 'prize' },
        { text: 'Enjoy the fair.' },
      ],
    },
    prize: { text: 'Smallest pumpkin I ever saw. First prize.' },
  })
  await spawn('farmer', '102,63', { name: 'Judge', behaviour: 'idle', dialogue })
}

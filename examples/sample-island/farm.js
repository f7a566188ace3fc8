// Fields, an orchard, a sheepfold, and the windmill on its hill.
import { newLayer } from './kit.js'

export async function buildFarm(draft) {
  const { put, house, pave, paint, fence, rows, spawn, clear } = await newLayer(draft, 'Farm')

  await clear('103,103', 4)
  await put('windmill', '103,103', { name: 'Windmill', scale: 1.4, rotation: 15 })

  await clear('118,101 125,102', 7)
  await pave('field', '114,96 128,107')
  await rows('wheat', '115,97 127,103')
  await rows('sunflowers', '115,105 127,106')
  await put('scarecrow', '121,104')
  await fence('fence', '114,95 129,95')

  await clear('97,92', 6)
  await pave('field', '93,88 102,94')
  await rows('lavender', '94,89 101,93', 1, 2)

  await clear('140,92 140,100', 6)
  await rows('apple-tree', '137,89 145,101', 4, 4)
  await spawn('apple', '139,91 143,95 139,99 143,91')

  await clear('76,86 84,86 80,98', 8)
  await house('farmhouse', '85,85', 'Farmhouse')
  await house('barn', '74,87', 'Barn')
  await paint('dirt', '74,81 84,80', 2.5)
  await put('haystack', '68,81 70,77')
  await put('well', '79,81')
  await pave('field', '76,71 83,74')
  await rows('pumpkins', '77,72 82,73')

  await put('gate', '85,93')
  await fence('fence', '83,93 79,93 79,102 90,102 90,93 87,93')
  await spawn('sheep', '82,96 86,99 87,96 83,100', { range: 3 })
  // Every new world has the farmer's quest in its catalog: two pelts for a sword.
  await spawn('farmer', '87,79', { range: 3 })
}

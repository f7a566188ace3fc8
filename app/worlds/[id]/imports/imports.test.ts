import { expect, test } from 'vitest'
import type { PreviewedImport } from '@/server/api/types'
import { isOnlyLooks, proposedPlacement } from './proposed-placement'
import { sortDrop } from './sort-drop'

const WORLD = { x: 0, y: 0, width: 100, height: 100 }
const LOOKS: PreviewedImport = {
  bounds: { x: 0, y: 0, width: 32, height: 32 },
  heights: { lowest: 0, highest: 0 },
  painted: false,
  counts: { scenery: 0, spawns: 0, areas: 0, routes: 0 },
  looks: ['Crab'],
  picture: '',
}

test('scenery keeps its coordinates, and a painted map goes where the camera looks', () => {
  const scenery = { ...LOOKS, counts: { ...LOOKS.counts, scenery: 2 } }
  const placed = [scenery, { ...scenery, painted: true }].map((each) =>
    proposedPlacement(WORLD, { x: 50, y: 99 }, each),
  )
  expect(placed).toMatchObject([
    { x: 0, y: 0, heights: false, ground: false },
    { x: 34, y: 68, heights: false, ground: true },
  ])
  expect([LOOKS, scenery].map(isOnlyLooks)).toEqual([true, false])
})

test.each([
  [['scenery.yaml', 'MillBody.glb'], 'import'],
  [['MillBody.glb'], 'model'],
  [['heightmap.png'], 'import'],
  [['terrarium.png'], 'import'],
  [['bricks.png'], 'ground'],
  [['bricks_height.png', 'bricks_colour.png'], 'ground'],
])('dropping %j opens the %s dialog', async (names, dialog) => {
  expect(await sortDrop(names.map((name) => new File([], name)))).toBe(dialog)
})

import { expect, test } from 'vitest'
import { outlineOfRegion } from './problem-marks'

test('a region’s outline leaves out what its boxes share, and joins sides that run on', () => {
  const outline = outlineOfRegion([
    { x: 0, y: 0, width: 3, height: 1 },
    { x: 0, y: 1, width: 1, height: 2 },
  ])
  expect(outline.map(([from, to]) => `${from.x},${from.y} ${to.x},${to.y}`).sort()).toEqual([
    '0,0 0,3',
    '0,0 3,0',
    '0,3 1,3',
    '1,1 1,3',
    '1,1 3,1',
    '3,0 3,1',
  ])
})

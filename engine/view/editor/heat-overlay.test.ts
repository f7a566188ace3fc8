import { expect, test } from 'vitest'
import type { Batch } from '../../render/job'
import { linearColour } from '../../world/colour'
import { CHUNK_AREA, chunkKeyAt, indexInChunk } from '../../world/coordinates'
import { heatChunkFormat, heatMapFormat } from '../../world/heat-map'
import { lookingAt, TestPane, viewOfDraft } from '../testing/test-pane'
import { heatBands, HeatOverlay } from './heat-overlay'

test('the bands cover every count once, and the hottest is always the lightest', () => {
  expect(heatBands(0)).toEqual([])
  for (const most of [1, 2, 5, 6, 7, 31, 1000, 2 ** 31 - 1]) {
    const bands = heatBands(most)
    expect(bands.map(({ from }) => from)).toEqual([1, ...bands.slice(0, -1).map(({ to }) => to + 1)])
    expect(bands.every(({ from, to }) => from <= to)).toBe(true)
    expect(bands.at(-1)).toMatchObject({ to: most, colour: '#fde74c' })
  }
})

async function shown(distance: number) {
  const counts = new Int32Array(CHUNK_AREA)
  counts[indexInChunk(20, 20)] = 1
  counts[indexInChunk(21, 21)] = 100
  const chunks = new Map([[chunkKeyAt(20, 20), heatChunkFormat.encode(counts)]])
  const overlay = new HeatOverlay(heatMapFormat.decode(heatMapFormat.encode({ most: 100, chunks })))
  const pane = new TestPane((await viewOfDraft()).view, lookingAt(20, 20, distance))
  await pane.settle()
  const cellsOf = ({ mesh: { positions, colours } }: Batch) =>
    Array.from({ length: positions.length / 12 }, (_, cell) => ({
      at: [...positions.subarray(cell * 12, cell * 12 + 2)],
      band: overlay.bands.findIndex(({ colour }) => Math.fround(linearColour(colour)[0]) === colours![cell * 12]),
    }))
  return { overlay, pane, cells: overlay.batches(pane.scene).flatMap(cellsOf) }
}

test('near by each tile has its own colour, and a still picture builds nothing again', async () => {
  const { overlay, pane, cells } = await shown(20)
  expect(cells).toEqual([{ at: [20, 20], band: 0 }, { at: [21, 21], band: 4 }]) // prettier-ignore
  expect(overlay.batches(pane.scene)[0]).toBe(overlay.batches(pane.scene)[0])
})

test('from afar a cell has the colour of its hottest tile', async () => {
  expect((await shown(250)).cells).toEqual([{ at: [20, 20], band: 4 }])
})

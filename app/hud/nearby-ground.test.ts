import { expect, test } from 'vitest'
import type { Author } from '@/engine/draft/testing/author'
import { viewOfDraft } from '@/engine/view/testing/test-pane'
import { BUILTIN_GROUNDS } from '@/engine/world/builtin-grounds'
import { colourBytes } from '@/engine/world/colour'
import { sameItems } from '@/engine/world/same-items'
import { groundPixels, sourcesOf } from './nearby-ground'

const CORNER = { x: -2, y: -1, width: 8, height: 6 }

test('the ground is drawn north up, and what is outside the world is clear', async () => {
  const { author } = await viewOfDraft()
  author.paint({ x: 0, y: 10, radius: 7 }, 'sand')
  const pixels = groundPixels(author.draft, CORNER)
  const marks = { [`${colourBytes(BUILTIN_GROUNDS.grass.colour)},255`]: '.', '0,0,0,0': '~' }
  const markAt = (x: number, row: number) =>
    marks[
      pixels
        .subarray((row * 8 + x) * 4)
        .slice(0, 4)
        .join()
    ] ?? 's'
  expect([0, 1, 2, 3, 4, 5].map((row) => [0, 1, 2, 3, 4, 5, 6, 7].map((x) => markAt(x, row)).join(''))).toEqual([
    '~~ssss..', // prettier-ignore
    '~~sss...',
    '~~......',
    '~~......',
    '~~......',
    '~~~~~~~~',
  ])
})

async function outdatesTheMap(edit: (author: Author) => unknown) {
  const { author } = await viewOfDraft()
  const before = sourcesOf(author.draft, CORNER)
  edit(author)
  return !sameItems(before, sourcesOf(author.draft, CORNER))
}

test('the map is painted again when its ground is raised', async () => {
  expect(await outdatesTheMap((author) => author.raise({ x: 3, y: 3, radius: 2 }, 1))).toBe(true)
})

test('the map is painted again when a tree is planted on it', async () => {
  expect(await outdatesTheMap((author) => author.place({ x: 3, y: 3 }))).toBe(true)
})

test('the map is kept when ground is raised far away', async () => {
  expect(await outdatesTheMap((author) => author.raise({ x: 100, y: 100, radius: 2 }, 1))).toBe(false)
})

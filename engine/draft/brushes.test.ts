import { expect, test } from 'vitest'
import { draw, drawn } from '../nav/testing/grid'
import { flatLandscape } from '../world/landscape/flat'
import { boundsOf, landscapeOf } from '../world/testing/snapshots'
import { MAX_BRUSH_RADIUS } from './brushes'
import type { Author } from './testing/author'
import { Team } from './testing/team'

const drawHeights = (author: Author, width: number, height: number): string =>
  draw(boundsOf(width, height), (x, y) => String(Math.round(author.heightAt({ x, y })!)))

test('a raise is highest at its centre and eases to nothing at its rim', async () => {
  const [ada] = (await Team.of(1)).authors
  ada.raise({ x: 3, y: 2, radius: 3 }, 9)
  expect(drawHeights(ada, 7, 5)).toBe(
    drawn(`
      0012100
      0157510
      0279720
      0157510
      0012100`),
  )
})

test('a flatten levels the inner half of the brush exactly', async () => {
  const slope = landscapeOf(boundsOf(16), (x) => x)
  const [ada] = (await Team.of(1, slope)).authors
  ada.flatten({ x: 5, y: 0, radius: 4 }, 5)
  expect(drawHeights(ada, 10, 1)).toBe('0135555579')
})

test('smoothing wears a spike down and leaves an even slope as it is', async () => {
  const spiked = landscapeOf(boundsOf(32), (x, y) => x + (x === 8 && y === 8 ? 9 : 0))
  const [ada] = (await Team.of(1, spiked)).authors
  ada.smooth({ x: 8, y: 8, radius: 6 })
  expect([ada.heightAt({ x: 8, y: 8 }), ada.heightAt({ x: 11, y: 8 })]).toEqual([9, 11])
})

test('paint covers the tiles whose middles are under the brush', async () => {
  const [ada] = (await Team.of(1)).authors
  ada.paint({ x: 2.5, y: 2.5, radius: 2 }, 'sand')
  expect(draw(boundsOf(5), (x, y) => (ada.groundAt({ x, y }) === 'sand' ? 's' : '.'))).toBe(
    drawn(`
      ..s..
      .sss.
      sssss
      .sss.
      ..s..`),
  )
})

test('painting a ground over itself makes no edit', async () => {
  const [ada] = (await Team.of(1)).authors
  ada.paint({ x: 5, y: 5, radius: 3 }, 'grass')
  expect(ada.outbox).toEqual([])
})

test('the far corner of a world that ends on a chunk’s edge can be raised and baked', async () => {
  const team = await Team.of(1, flatLandscape(boundsOf(64)))
  team.authors[0].raise({ x: 64, y: 64, radius: 4 }, 2)
  await team.syncAndBake()
  expect((await team.join()).heightAt({ x: 64, y: 64 })).toBe(2)
})

test('the widest brush makes a patch that others can read', async () => {
  const team = await Team.of(2, flatLandscape(boundsOf(600)))
  team.authors[0].raise({ x: 300.5, y: 300.5, radius: MAX_BRUSH_RADIUS }, 2)
  await team.sync()
  expect(team.authors[1].heightAt({ x: 300, y: 300 })).toBe(2)
})

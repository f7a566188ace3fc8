import { expect, test } from 'vitest'
import { changeSettings } from '../draft/settings-edits'
import { Team } from '../draft/testing/team'
import { PERMISSIONS } from '../world/catalog'
import { chunkKeyAt, indexInChunk } from '../world/coordinates'
import { boundsOf, landscapeOf } from '../world/testing/snapshots'
import { compileTiles } from './compile-tiles'
import { explainTile } from './explain-tile'

/** A plain, a cliff at x = 20, and a lake from there to x = 30. */
async function lakeside() {
  const [author] = (
    await Team.of(
      1,
      landscapeOf(boundsOf(40), (x) => (x > 20 && x <= 30 ? -3 : 0)),
    )
  ).authors
  author.change([changeSettings(author.draft, { waterLevel: -1 })])
  author.place({ kind: 'cottage', x: 10, y: 10, rotation: 30, name: 'The mill' })
  author.place({ kind: 'stone-bridge', x: 25, y: 20 })
  author.place({ kind: 'barrel', x: 25, y: 20 })
  author.place({ kind: 'oak', x: 3, y: 3 })
  const box = { x: 3, y: 3, width: 1, height: 1 }
  author.history.perform('Paint', (gesture) =>
    gesture.patch({ kind: 'paint', layer: 'permissions', box, mask: Uint8Array.of(1), values: Uint16Array.of(1) }),
  )
  return author.draft
}

test.each([
  [1, 30, 'open', undefined],
  [20, 5, 'fly-only', 'a rise of 3.00 m, where 1.2 m can be walked'],
  [25, 5, 'fly-only', 'water 2.0 m deep'],
  [27, 20, 'open', 'the deck of Stone bridge'],
  [25, 20, 'fly-only', 'the footprint of Barrel'],
  [9, 12, 'blocked', 'the footprint of The mill'],
  [3, 3, 'open', 'painted by hand'],
])('(%d, %d) is %s: %s', async (x, y, permission, reason) => {
  expect(explainTile({ x, y }, await lakeside())).toEqual({ permission, reason })
})

test('it agrees with the compiler on every tile', async () => {
  const draft = await lakeside()
  const tiles = compileTiles(chunkKeyAt(0, 0), draft)
  const all = Array.from({ length: 1600 }, (_, index) => ({ x: index % 40, y: Math.floor(index / 40) }))
  expect(all.map((tile) => explainTile(tile, draft)?.permission)).toEqual(
    all.map(({ x, y }) => PERMISSIONS[tiles[indexInChunk(x, y)]]),
  )
})

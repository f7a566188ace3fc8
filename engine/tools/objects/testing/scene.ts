import { compileTiles } from '../../../build/compile-tiles'
import type { Author } from '../../../draft/testing/author'
import { TileMap } from '../../../nav/tile-map'
import type { CollectionName, ObjectRef } from '../../../world/content'
import { chunksIn } from '../../../world/coordinates'
import type { PlacedScenery } from '../../../world/scenery'
import type { TestEditor } from '../../testing/test-editor'

export const WALKER = { width: 1, height: 1, movement: 'walk' } as const

/** Everything that is drawn, prefabs as their parts, from the south-west. */
export function pieces({ draft: { scenery } }: Author): PlacedScenery[] {
  return scenery.chunks
    .flatMap((key) => scenery.inChunk(key))
    .sort((a, b) => Math.round((a.y - b.y) * 100) || a.x - b.x)
}

const rounded = (value: number): number => Math.round(value * 100) / 100 + 0

/** Such as `oak 10,12 90°`. */
export const standing = (author: Author): string[] =>
  pieces(author).map(({ kind, x, y, rotation }) => `${kind} ${rounded(x)},${rounded(y)} ${rounded(rotation)}°`)

/** The permissions that a game would have. */
export function tilesIn({ draft }: Author): TileMap {
  const tiles = new TileMap(draft.terrain.bounds)
  for (const key of chunksIn(draft.terrain.bounds)) tiles.setChunk(key, compileTiles(key, draft))
  return tiles
}

/** By the other author, so that it is in none of my undo steps. */
export function put(
  editor: TestEditor,
  collection: CollectionName,
  id: string,
  value: Record<string, unknown>,
): ObjectRef {
  editor.other.change([{ op: 'put', collection, id, value }])
  editor.sync()
  return { collection, id } as ObjectRef
}

export function remove(editor: TestEditor, collection: CollectionName, id: string): void {
  editor.other.change([{ op: 'remove', collection, id }])
  editor.sync()
}

/** “High Street”, which runs north along the middle of a column of tiles. */
export function routeUp(editor: TestEditor, column: number, keepClear: number, [from, to] = [0, 70]): ObjectRef {
  const points = [from, to].map((y) => ({ x: column + 0.5, y: y + 0.5 }))
  return put(editor, 'routes', 'high-street', { name: 'High Street', keepClear, points })
}

/** The prefab `camp`: a campfire, and a barrel two tiles east of it. */
export function addCamp(editor: TestEditor): void {
  const parts = [['campfire', 0], ['barrel', 2]].map(([kind, x]) => ({ kind, x, y: 0, rotation: 0, scale: 1 })) // prettier-ignore
  put(editor, 'prefabs', 'camp', { name: 'Camp', parts })
}

export const addLockedLayer = (editor: TestEditor): string =>
  put(editor, 'layers', 'done', { name: 'Done', locked: true }).id

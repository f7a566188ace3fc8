import { encodeNewDraft, loadDocument } from '../../engine/draft/document'
import { Draft } from '../../engine/draft/draft'
import { BUILTIN_CATALOG } from '../../engine/world/builtin-catalog'
import { chunksIn, cornersOf } from '../../engine/world/coordinates'
import { hillsLandscape } from '../../engine/world/landscape/hills'
import { seededRandom } from '../../engine/world/random'
import type { Scenery } from '../../engine/world/scenery'
import { StoredTerrain } from '../../engine/world/stored-terrain'
import { MemoryBlobs } from '../../engine/world/testing/memory-blobs'
import { boundsOf, chunksOfEveryLevel, snapshotOf } from '../../engine/world/testing/snapshots'

export const SIDE = 750
const PIECES = 20_000

/** Of all the pieces, by category. Within one, every built-in kind is as likely as the next. */
const SHARES = {
  Trees: 0.55,
  Plants: 0.2,
  Rocks: 0.1,
  'Fences and walls': 0.07,
  Props: 0.04,
  Furniture: 0.025,
  Buildings: 0.01,
  Bridges: 0.005,
}

function scatter(): Map<string, Scenery> {
  const random = seededRandom(1)
  const scenery = new Map<string, Scenery>()
  for (const [category, share] of Object.entries(SHARES)) {
    const kinds = [...BUILTIN_CATALOG.sceneryKinds].filter(([, kind]) => kind.category === category)
    for (let count = 0; count < Math.round(PIECES * share); count++) {
      const [kind] = kinds[Math.floor(random() * kinds.length)]
      const [x, y] = [0, 1].map(() => 5 + Math.floor(random() * (SIDE - 10)))
      scenery.set(`piece-${scenery.size}`, {
        kind,
        x,
        y,
        rotation: Math.floor(random() * 360),
        scale: 0.8 + random() * 0.4,
      })
    }
  }
  return scenery
}

/** A real draft, with every chunk of every level in memory. */
export async function openCrowdedWorld() {
  const bounds = boundsOf(SIDE)
  const blobs = new MemoryBlobs()
  const { terrain, content } = await snapshotOf(hillsLandscape(bounds, 3), blobs)
  const keys = chunksIn(cornersOf(bounds))
  const stored = await StoredTerrain.open(terrain, blobs.read)
  if (new Set(await Promise.all(keys.map((key) => stored.hashOf(key)))).size !== keys.length)
    throw new Error('Two chunks are alike.')

  const draft = await Draft.open(
    loadDocument([encodeNewDraft({ terrain, content: { ...content, scenery: scatter() } })]),
    blobs.read,
  )
  await draft.terrain.load(chunksOfEveryLevel(bounds))
  return { draft, readBlob: blobs.read }
}

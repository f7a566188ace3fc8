import type { Snapshot } from '../../engine/world/content'
import {
  chunkBox,
  chunkKey,
  chunkKeyAt,
  chunkLevel,
  chunksIn,
  cornersOf,
  TOP_LEVEL,
} from '../../engine/world/coordinates'
import { landscapeFrom } from '../../engine/world/landscape/landforms'
import type { Landscape } from '../../engine/world/landscape/landscape'
import { defaultRecipe } from '../../engine/world/landscape/recipe'
import { seededRandom } from '../../engine/world/random'
import type { Scenery } from '../../engine/world/scenery'
import type { Spawn } from '../../engine/world/spawn'
import { StoredTerrain, terrainPageFormat, terrainRootFormat } from '../../engine/world/stored-terrain'
import type { MemoryBlobs } from '../../engine/world/testing/memory-blobs'
import { boundsOf, snapshotOf } from '../../engine/world/testing/snapshots'

const PAGE = 1024
const SCENERY = ['oak', 'pine', 'birch', 'bush', 'rock', 'flowers', 'boulder']
const SPAWNS = ['wolf', 'goblin', 'troll', 'sheep', 'deer', 'bird', 'guard', 'villager', 'farmer', 'apple']

const hills = (side: number): Landscape => landscapeFrom({ recipe: defaultRecipe('hills', 3), bounds: boundsOf(side) })

/** Mirrored hills, repeated, which saves minutes of generating. The checks read and compile each copy for itself. */
async function repeatedHills(side: number, blobs: MemoryBlobs): Promise<Snapshot> {
  const land = hills(PAGE)
  const fold = (at: number) => Math.min(at, PAGE - at)
  const one = await snapshotOf({ ...land, height: (x, y) => land.height(fold(x), fold(y)) }, blobs)
  const page = await (await StoredTerrain.open(one.terrain, blobs.read)).page(chunkKey(0, 0, TOP_LEVEL))
  const pages = new Map<number, string>()
  for (const pageKey of chunksIn(cornersOf(boundsOf(side)), TOP_LEVEL)) {
    const { x, y } = chunkBox(pageKey)
    const moved = [...page].map(
      ([key, hash]) => [chunkKeyAt(chunkBox(key).x + x, chunkBox(key).y + y, chunkLevel(key)), hash] as const,
    )
    pages.set(pageKey, await blobs.write(terrainPageFormat.encode(new Map(moved))))
  }
  return { ...one, terrain: await blobs.write(terrainRootFormat.encode({ bounds: boundsOf(side), pages })) }
}

/** Everything is strewn at random over the whole of it, so there are problems to find. */
export async function strewnWorld(
  blobs: MemoryBlobs,
  side: number,
  scenery: number,
  spawns: number,
): Promise<Snapshot> {
  const { terrain, content } = await (side > 2048 ? repeatedHills(side, blobs) : snapshotOf(hills(side), blobs))
  const random = seededRandom(1)
  const strew = (count: number, kinds: string[]) =>
    Array.from({ length: count }, (_, index) => {
      const [x, y] = [0, 0].map(() => Math.floor(random() * (side - 3)))
      return [`n${index}`, { kind: kinds[index % kinds.length], x, y, rotation: 0 }] as const
    })
  const pieces = strew(scenery, SCENERY).map(([id, piece]): [string, Scenery] => [id, { ...piece, scale: 1 }])
  const placed = {
    scenery: new Map(pieces),
    spawns: new Map<string, Spawn>([...content.spawns, ...strew(spawns, SPAWNS)]),
  }
  return { terrain, content: { ...content, ...placed } }
}

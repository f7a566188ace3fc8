import { z } from 'zod'
import { binaryFormat, readHash, readHashTable, readJson, writeHash, writeHashTable, writeJson } from '../world/binary'
import type { Hash } from '../world/blobs'
import { COLLECTIONS, type Content } from '../world/content'
import type { ChunkKey } from '../world/coordinates'
import { scenerySchema, type PlacedScenery } from '../world/scenery'

const SHOWN_COLLECTIONS = ['settings', 'grounds', 'models', 'renderables', 'sceneryKinds', 'items', 'skills'] as const

/** The collections that it takes to draw a world and a player's belongings. Spawns and dialogue are not among them, so players cannot read them. */
export type ShownContent = Pick<Content, (typeof SHOWN_COLLECTIONS)[number]>

export interface ClientPart {
  terrain: Hash
  scenery: ReadonlyMap<ChunkKey, Hash>
  content: ShownContent
}

export const clientPartFormat = binaryFormat<ClientPart>({
  name: 'client part',
  magic: 'WLCP',
  version: 1,
  write(encoder, { terrain, scenery, content }) {
    writeHash(encoder, terrain)
    writeHashTable(encoder, scenery)
    for (const name of SHOWN_COLLECTIONS) writeJson(encoder, Object.fromEntries(content[name]))
  },
  read(decoder) {
    const terrain = readHash(decoder)
    const scenery = readHashTable(decoder)
    const collections = SHOWN_COLLECTIONS.map((name) => {
      const objects = z.record(z.string(), COLLECTIONS[name]).parse(readJson(decoder))
      return [name, new Map(Object.entries(objects))]
    })
    return { terrain, scenery, content: Object.fromEntries(collections) as ShownContent }
  },
})

const placedScenerySchema = z.array(
  scenerySchema.omit({ parent: true, name: true, layer: true, properties: true }).extend({ id: z.string() }),
)

export const sceneryChunkFormat = binaryFormat<readonly PlacedScenery[]>({
  name: 'scenery chunk',
  magic: 'WLSC',
  version: 1,
  write: (encoder, scenery) =>
    writeJson(
      encoder,
      // Names, layers and properties are the team's own notes. The sort is stable, so a prefab's parts keep their order.
      scenery
        .map(({ name, layer, properties, ...shown }) => shown)
        .sort((a, b) => (a.id < b.id ? -1 : a.id > b.id ? 1 : 0)),
    ),
  read: (decoder) => placedScenerySchema.parse(readJson(decoder)),
})

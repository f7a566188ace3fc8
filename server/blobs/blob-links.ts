import { clientPartFormat } from '../../engine/build/client-part'
import { manifestFormat } from '../../engine/build/manifest'
import { readServerPartOutline } from '../../engine/build/server-part'
import { bucketFormat, snapshotFormat } from '../../engine/build/stored-snapshot'
import { stepObjectsFormat } from '../../engine/draft/land-objects'
import { modelFormat } from '../../engine/mesh/model-format'
import type { Hash } from '../../engine/world/blobs'
import { terrainPageFormat, terrainRootFormat } from '../../engine/world/stored-terrain'
import { textureFormat } from '../../engine/world/texture'

/** The blobs that something leads to. */
export interface Links {
  /** They must be there, and lead on to others. */
  parts?: Iterable<Hash>
  /** They lead to nothing, so they need not be read. */
  leaves?: Iterable<Hash>
  /** What authors wrote may name a blob that never was. Those that are there may lead on. */
  mentions?: Iterable<Hash>
}

/** Wherever they stand in it, so that a new field of the catalog cannot be overlooked. */
export const hashesIn = (value: unknown): Hash[] => JSON.stringify(value).match(/[0-9a-f]{64}/g) ?? []

const none = (): Links => ({})

/** By the four letters that a blob's format begins with. */
export const LINKS_OF_FORMAT: Record<string, (bytes: Uint8Array) => Links> = {
  WLSN(bytes) {
    const { terrain, buckets } = snapshotFormat.decode(bytes)
    return { parts: [terrain, ...[...buckets.values()].flat()] }
  },
  WLOB: (bytes) => ({ mentions: hashesIn(bucketFormat.decode(bytes)) }),
  WLSO: (bytes) => ({ mentions: hashesIn(stepObjectsFormat.decode(bytes)) }),
  // Pages keep the chunks that an undone growth has trimmed, so the bounds are of no account.
  WLTR: (bytes) => ({ parts: terrainRootFormat.decode(bytes).pages.values() }),
  WLTP: (bytes) => ({ leaves: terrainPageFormat.decode(bytes).values() }),
  WLBD: (bytes) => ({ parts: Object.values(manifestFormat.decode(bytes)) }),
  WLSP: (bytes) => ({ leaves: readServerPartOutline(bytes).tiles.values() }),
  WLCP(bytes) {
    const { terrain, scenery, content } = clientPartFormat.decode(bytes)
    const mentions = hashesIn(Object.values(content).map((objects) => [...objects.values()]))
    return { parts: [terrain], leaves: scenery.values(), mentions }
  },
  WLMD: (bytes) => ({ mentions: modelFormat.decode(bytes).parts.flatMap(({ texture }) => texture?.hash ?? []) }),
  WLTX: (bytes) => ({ leaves: textureFormat.decode(bytes).fine }),
  WLPX: none,
  WLCH: none,
  WLTI: none,
  WLSC: none,
}

export function linksOf(hash: Hash, bytes: Uint8Array): Links {
  const magic = String.fromCharCode(...bytes.subarray(0, 4))
  if (!Object.hasOwn(LINKS_OF_FORMAT, magic)) throw new Error(`Blob ${hash} is in no format that this Worldloom reads.`)
  return LINKS_OF_FORMAT[magic](bytes)
}

import { MAX_HEIGHT, type Chunk } from './chunk'
import { chunkBox, chunkLevel, clamp, indexInChunk, intersectBoxes, type ChunkKey } from './coordinates'
import { FULL_WEIGHT, type Patch, type PatchRecord } from './patch'

/** A patch, with the client whose lane it is in. */
export interface LanePatch extends PatchRecord {
  client: number
}

export function compareFoldOrder(a: LanePatch, b: LanePatch): number {
  return a.stamp - b.stamp || a.client - b.client || a.id - b.id
}

/** The patches that count, in the order that everyone applies them. One that was replayed into two lanes counts once. */
export function foldOrder(patches: readonly LanePatch[]): LanePatch[] {
  const present = new Set(patches.map(({ id }) => id))
  const undone = new Set(patches.map(({ undoes }) => undoes))
  return patches
    .filter(({ id, undoes }) => !undone.has(id) && (undoes === undefined || !present.has(undoes)))
    .sort(compareFoldOrder)
    .filter(({ id }) => present.delete(id))
}

/** Every product here is a whole number below 2⁵³, so every JavaScript engine gets the same result. */
export function blendHeight(height: number, target: number, weight: number): number {
  return height + Math.round(((target - height) * weight) / FULL_WEIGHT)
}

export function foldChunk(base: Chunk, key: ChunkKey, patches: readonly LanePatch[]): Chunk {
  if (patches.length === 0) return base
  // Layers that no patch touches are shared with the base, which also tells a view that they have not changed.
  const chunk = { ...base }
  for (const layer of new Set(patches.map(({ patch }) => (patch.kind === 'paint' ? patch.layer : 'heights'))))
    Object.assign(chunk, { [layer]: base[layer].slice() })
  for (const { patch } of patches) applyPatch(chunk, key, patch)
  return chunk
}

function applyPatch(chunk: Chunk, key: ChunkKey, patch: Patch): void {
  const level = chunkLevel(key)
  const step = 1 << level
  const overlap = intersectBoxes(patch.box, chunkBox(key))
  const firstSample = (from: number): number => Math.ceil(from / step) * step
  for (let y = firstSample(overlap.y); y < overlap.y + overlap.height; y += step)
    for (let x = firstSample(overlap.x); x < overlap.x + overlap.width; x += step) {
      const from = (y - patch.box.y) * patch.box.width + x - patch.box.x
      const to = indexInChunk(x, y, level)
      if (patch.kind === 'paint') {
        const layer = chunk[patch.layer]
        if (patch.mask[from] && (!patch.expected || patch.expected[from] === layer[to])) layer[to] = patch.values[from]
      } else {
        const height =
          patch.kind === 'add'
            ? chunk.heights[to] + patch.deltas[from]
            : blendHeight(chunk.heights[to], patch.targets[from], patch.weights[from])
        chunk.heights[to] = clamp(height, -MAX_HEIGHT, MAX_HEIGHT)
      }
    }
}

import { cornersUnder, weightAt } from '../../draft/brushes'
import { rasterise, readHeights } from '../../draft/raster'
import type { Chunk } from '../../world/chunk'
import type { ChunkKey } from '../../world/coordinates'
import { FULL_WEIGHT } from '../../world/patch'
import { smoothstep } from '../../world/smoothstep'
import type { Terrain } from '../../world/terrain'
import { blendShare, sculptingTool } from './sculpt'

/** Each chunk as it was when it was first read. */
function asFirstSeen(terrain: Terrain): Terrain {
  const seen = new Map<ChunkKey, Chunk | undefined>()
  return {
    bounds: terrain.bounds,
    load: (keys) => terrain.load(keys),
    chunk: (key) => seen.get(key) ?? seen.set(key, terrain.chunk(key)).get(key),
  }
}

export const terraceTool = sculptingTool({
  label: 'Terrace',
  keys: ['J'],
  hint: 'Drag over a slope to cut it into level steps. Shift smooths.',
  options: ['terraceStep', 'terraceSharpness'],
  brush(context) {
    // Steps that were cut from steps would sharpen into jagged cliffs for as long as the brush was held.
    const before = asFirstSeen(context.draft.terrain)
    return (dab, seconds) => {
      const { terraceStep, terraceSharpness, strength } = context.options
      const step = terraceStep * 1000
      const riser = 0.45 - 0.4 * terraceSharpness
      const share = FULL_WEIGHT * blendShare(strength, seconds * 3)
      const box = cornersUnder(dab, before.bounds)
      const targets = readHeights(before, box).map((height) => {
        const below = Math.floor(height / step)
        return Math.round(step * (below + smoothstep(0.5 - riser, 0.5 + riser, height / step - below)))
      })
      const weights = rasterise(Uint16Array, box, (x, y) => Math.round(share * weightAt(dab, x, y)))
      return { kind: 'blend', box, targets, weights }
    }
  },
})

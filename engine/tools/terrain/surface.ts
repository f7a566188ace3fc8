import { rasterise, readHeights } from '../../draft/raster'
import { chunksIn } from '../../world/coordinates'
import { blendHeight } from '../../world/fold'
import type { AddPatch, BlendPatch } from '../../world/patch'
import type { Preview } from '../../world/preview'
import { nearestKnownHeight, type Terrain } from '../../world/terrain'

/** The ground as a patch would leave it. Where it is not loaded, the coarser ground that is seen stands in. */
export function surfaceAfter(patch: AddPatch | BlendPatch, terrain: Terrain): Preview['surface'] {
  const corners = patch.box
  const now = chunksIn(corners).every((key) => terrain.chunk(key))
    ? readHeights(terrain, corners)
    : rasterise(Int32Array, corners, (x, y) => (nearestKnownHeight(terrain, x, y) ?? 0) * 1000)
  const heights = now.map((height, index) =>
    patch.kind === 'add'
      ? height + patch.deltas[index]
      : blendHeight(height, patch.targets[index], patch.weights[index]),
  )
  return { corners, heights }
}

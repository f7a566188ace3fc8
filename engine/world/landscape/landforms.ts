import type { Box } from '../coordinates'
import { flatLandscape } from './flat'
import { landAroundHeightmap } from './heightmap'
import { hillsLandscape } from './hills'
import { islandLandscape } from './island'
import type { Landscape } from './landscape'
import { mountainsLandscape } from './mountains'
import { DEFAULT_STYLE, type Landform, type Origin, type Style } from './recipe'

const LANDFORMS: Record<Landform, (bounds: Box, seed: number, style: Style) => Landscape> = {
  flat: flatLandscape,
  island: islandLandscape,
  hills: hillsLandscape,
  mountains: mountainsLandscape,
}

/** Its heights and grounds go on without end, past its bounds. */
export function landscapeFrom({ recipe, bounds, imported }: Origin, catalog = DEFAULT_STYLE.catalog): Landscape {
  const style = { ...recipe, catalog }
  const landscape = LANDFORMS[recipe.landform](bounds, recipe.seed, style)
  return imported ? landAroundHeightmap(landscape, imported, style) : landscape
}

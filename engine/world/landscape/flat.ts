import type { Box } from '../coordinates'
import type { Landscape } from './landscape'
import { lowlandGround } from './lowland'
import { DEFAULT_STYLE, defaultRecipe, type Style } from './recipe'

const LAWN: Style = { ...DEFAULT_STYLE, grounds: defaultRecipe('flat', 0).grounds }

export function flatLandscape(bounds: Box, seed = 0, style = LAWN): Landscape {
  const blank = style.grounds.every(({ id, weight }) => weight === 0 || !style.catalog.get(id)?.code)
  const lowland = lowlandGround(seed, style)
  return { bounds, blank, height: () => 0, ground: (x, y) => lowland(x, y) }
}

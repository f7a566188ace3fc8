import { BUILTIN_GROUNDS } from '../builtin-grounds'
import type { Box } from '../coordinates'
import type { Landscape } from './landscape'

export function flatLandscape(bounds: Box): Landscape {
  return { bounds, blank: true, height: () => 0, ground: () => BUILTIN_GROUNDS.grass.code }
}

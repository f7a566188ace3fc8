import type { Box } from '../coordinates'
import { flatLandscape } from './flat'
import { hillsLandscape } from './hills'
import { islandLandscape } from './island'
import type { Landscape } from './landscape'

export const TEMPLATES = {
  flat: flatLandscape,
  island: islandLandscape,
  hills: hillsLandscape,
} satisfies Record<string, (bounds: Box, seed: number) => Landscape>

export type TemplateName = keyof typeof TEMPLATES

import type { Box } from '../coordinates'
import { flatLandscape } from './flat'
import { islandLandscape } from './island'
import type { Landscape } from './landscape'

export const TEMPLATES = {
  flat: flatLandscape,
  island: islandLandscape,
} satisfies Record<string, (bounds: Box, seed: number) => Landscape>

export type TemplateName = keyof typeof TEMPLATES

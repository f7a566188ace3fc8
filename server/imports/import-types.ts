import type { Choice } from '../../engine/formats/world-format'
import type { Box } from '../../engine/world/coordinates'
import type { FieldInfo } from '../../engine/world/fields'

/** An option of a format. With `parts`, its value is an object of those. */
export type OptionField = FieldInfo & { parts?: FieldInfo[] }

export interface PreviewedImport {
  name?: string
  bounds: Box
  /** Metres, from a coarse sampling. */
  heights: { lowest: number; highest: number }
  /** Whether any tile has a ground other than the first, or a painted permission. */
  painted: boolean
  /** Player starts are not counted, since every import is given one. */
  counts: Record<'scenery' | 'spawns' | 'areas' | 'routes', number>
  /** The names of the first of its renderables that are not built in. */
  looks: string[]
  /** A PNG, north up, in base64. */
  picture: string
}

export interface ImportPreview {
  /** As in “a Tiled map”. Unknown if no file could be read. */
  format?: string
  /** The one that the others are found from. */
  file?: string
  options: OptionField[]
  /** Either this or a `problem`. */
  world?: PreviewedImport
  /** What would be left out, guessed or mended. */
  warnings: string[]
  problem?: string
  /** Ways out of the problem, the likeliest first. */
  choices: Choice[]
  /** Options that would make a better world of it. */
  advice?: Choice
}

export interface ImportProgress {
  stage: string
  /** Of that stage, from 0 to 1. */
  share: number
}

export interface ImportInfo {
  /** Takes it back. Null if nothing changed. */
  id: string | null
  warnings: string[]
}

export interface ExportFormat {
  description: string
  extension: string
  options: OptionField[]
}

import { z } from 'zod'
import { MARK_OPTIONS } from './marks/options'
import { OBJECT_OPTIONS } from './objects/options'
import { SELECT_OPTIONS } from './select/options'
import { TERRAIN_OPTIONS } from './terrain/options'

/** Every tool's options, each with its default. A titled one gets a control in the panel of each tool that names it. */
export const optionsSchema = z.object({ ...SELECT_OPTIONS, ...TERRAIN_OPTIONS, ...OBJECT_OPTIONS, ...MARK_OPTIONS })
export type ToolOptions = z.infer<typeof optionsSchema>
export type OptionName = keyof ToolOptions

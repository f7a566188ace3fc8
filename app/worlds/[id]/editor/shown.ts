import { z } from 'zod'

const flag = (initially = false): z.ZodCatch<z.ZodBoolean> => z.boolean().catch(initially)

/** What this browser remembers of the editor's look, from one visit and one world to the next. */
export const layoutSchema = z.object({
  leftPanel: flag(true),
  rightPanel: flag(true),
  minimap: flag(true),
  spawnRanges: flag(),
  pins: flag(true),
  scrollPans: flag(),
  leftWidth: z.number().min(100).max(2000).catch(236),
  rightWidth: z.number().min(100).max(2000).catch(288),
  /** The main pane's share of the view, when another is beside it. */
  split: z.number().min(0.2).max(0.8).catch(0.5),
})

export const FOR_THIS_VISIT = {
  /** The playtest, in the main pane. */
  playing: false,
  playBeside: false,
  topDownBeside: false,
  hideRoofs: false,
  permissions: false,
  heatMap: false,
  wireframe: false,
  chunkBorders: false,
  levels: false,
  atlases: false,
  frameGraph: false,
  leftTab: 'objects' as 'objects' | 'catalog' | 'history' | 'changes',
  rightTab: 'inspector' as 'inspector' | 'world' | 'problems' | 'playtest' | 'comments',
}

export type Shown = z.infer<typeof layoutSchema> & typeof FOR_THIS_VISIT
export type Toggle = { [Name in keyof Shown]: Shown[Name] extends boolean ? Name : never }[keyof Shown]

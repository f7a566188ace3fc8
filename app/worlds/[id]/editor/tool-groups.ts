import type { ToolName } from '@/engine/tools/tools'

/** The tool bar has a button for each group, and the inspector one for each tool of the group in hand. */
export const TOOL_GROUPS = {
  Move: ['move'],
  Rotate: ['rotate'],
  Scale: ['scale'],
  Sculpt: ['raise', 'lower', 'smooth', 'flatten', 'setHeight', 'ramp', 'noise', 'terrace', 'erode', 'stamp'],
  Paint: ['paint', 'eyedropper', 'permissions'],
  'Roads and water': ['road', 'river', 'water'],
  Scenery: ['scenery', 'scatter', 'erase', 'fence'],
  Spawns: ['spawns'],
  'Areas and routes': ['area', 'route', 'path', 'claim'],
  'Copy a region': ['region', 'paste'],
} satisfies Record<string, ToolName[]>

export type ToolGroup = keyof typeof TOOL_GROUPS

export function groupOf(tool: ToolName | undefined): ToolGroup | undefined {
  return (Object.keys(TOOL_GROUPS) as ToolGroup[]).find((group) => TOOL_GROUPS[group].some((name) => name === tool))
}

import { OBJECT_TOOLS } from './objects/tools'
import { moveTool } from './select/move-tool'
import { rotateTool } from './select/rotate-tool'
import { TERRAIN_TOOLS } from './terrain/tools'
import type { Tool } from './tool'

export const TOOLS = {
  move: moveTool,
  rotate: rotateTool,
  ...TERRAIN_TOOLS,
  ...OBJECT_TOOLS,
} satisfies Record<string, Tool>

export type ToolName = keyof typeof TOOLS
export const TOOL_NAMES = Object.keys(TOOLS) as ToolName[]

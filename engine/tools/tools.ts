import { claimTool } from './marks/claim-tool'
import { pathTool } from './marks/path-tool'
import { areaTool, routeTool } from './marks/shape-tools'
import { OBJECT_TOOLS } from './objects/tools'
import { moveTool } from './select/move-tool'
import { rotateTool } from './select/rotate-tool'
import { scaleTool } from './select/scale-tool'
import { TERRAIN_TOOLS } from './terrain/tools'
import type { Tool } from './tool'

export const TOOLS = {
  move: moveTool,
  rotate: rotateTool,
  scale: scaleTool,
  ...TERRAIN_TOOLS,
  ...OBJECT_TOOLS,
  area: areaTool,
  route: routeTool,
  path: pathTool,
  claim: claimTool,
} satisfies Record<string, Tool>

export type ToolName = keyof typeof TOOLS
export const TOOL_NAMES = Object.keys(TOOLS) as ToolName[]

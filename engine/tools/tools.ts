import { flattenTool } from './flatten-tool'
import { moveTool } from './move-tool'
import { paintTool } from './paint-tool'
import { sceneryTool, spawnTool } from './place-tool'
import { lowerTool, raiseTool } from './raise-tool'
import { rotateTool } from './rotate-tool'
import { smoothTool } from './smooth-tool'
import type { Tool } from './tool'

export const TOOLS = {
  move: moveTool,
  rotate: rotateTool,
  raise: raiseTool,
  lower: lowerTool,
  smooth: smoothTool,
  flatten: flattenTool,
  paint: paintTool,
  scenery: sceneryTool,
  spawns: spawnTool,
} satisfies Record<string, Tool>

export type ToolName = keyof typeof TOOLS
export const TOOL_NAMES = Object.keys(TOOLS) as ToolName[]

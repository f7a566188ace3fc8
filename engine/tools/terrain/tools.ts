import type { Tool } from '../tool'
import { flattenTool } from './flatten-tool'
import { paintTool } from './paint-tool'
import { lowerTool, raiseTool } from './raise-tool'
import { smoothTool } from './smooth-tool'

export const TERRAIN_TOOLS = {
  raise: raiseTool,
  lower: lowerTool,
  smooth: smoothTool,
  flatten: flattenTool,
  paint: paintTool,
} satisfies Record<string, Tool>

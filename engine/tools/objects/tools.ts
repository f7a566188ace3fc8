import type { Tool } from '../tool'
import { sceneryTool, spawnTool } from './place-tool'

export const OBJECT_TOOLS = {
  scenery: sceneryTool,
  spawns: spawnTool,
} satisfies Record<string, Tool>

import type { Tool } from '../tool'
import { eraseTool } from './erase-tool'
import { fenceTool } from './fence-tool'
import { pasteTool } from './paste-tool'
import { sceneryTool, spawnTool } from './place-tool'
import { regionTool } from './region-tool'
import { scatterTool } from './scatter-tool'

export const OBJECT_TOOLS = {
  scenery: sceneryTool,
  scatter: scatterTool,
  erase: eraseTool,
  fence: fenceTool,
  spawns: spawnTool,
  region: regionTool,
  paste: pasteTool,
} satisfies Record<string, Tool>

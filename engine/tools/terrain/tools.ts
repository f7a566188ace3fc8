import type { Tool } from '../tool'
import { erodeTool } from './erode-tool'
import { eyedropperTool } from './eyedropper-tool'
import { flattenTool, setHeightTool } from './flatten-tool'
import { noiseTool } from './noise-tool'
import { paintTool } from './paint-tool'
import { permissionsTool } from './permissions-tool'
import { lowerTool, raiseTool } from './raise-tool'
import { rampTool } from './ramp-tool'
import { riverTool } from './river-tool'
import { roadTool } from './road-tool'
import { smoothTool } from './smooth-tool'
import { stampTool } from './stamp-tool'
import { terraceTool } from './terrace-tool'
import { waterTool } from './water-tool'

export const TERRAIN_TOOLS = {
  raise: raiseTool,
  lower: lowerTool,
  smooth: smoothTool,
  flatten: flattenTool,
  setHeight: setHeightTool,
  ramp: rampTool,
  noise: noiseTool,
  terrace: terraceTool,
  erode: erodeTool,
  stamp: stampTool,
  paint: paintTool,
  eyedropper: eyedropperTool,
  permissions: permissionsTool,
  water: waterTool,
  road: roadTool,
  river: riverTool,
} satisfies Record<string, Tool>

import { HOUSE_PLANS, houseFootprint } from './builtin-houses'
import type { Footprint, Permission, Renderable, SceneryKind } from './catalog'

interface Entry extends Omit<SceneryKind, 'category' | 'renderable'> {
  /** Where it is not drawn by the built-in model with the same id. */
  look?: Renderable
}

function area(tiles: Permission, width: number = 1, height: number = 1): Footprint {
  return { width, height, tiles }
}

/** By category, then by id. Blocked tiles also block sight, so whatever can be seen over is fly-only. */
export const BUILTIN_SCENERY: Record<string, Record<string, Entry>> = {
  Trees: {
    oak: { name: 'Oak', footprint: area('blocked') },
    'great-oak': { name: 'Great oak', footprint: area('blocked', 2, 2), look: { base: 'oak', scale: 1.8 } },
    maple: { name: 'Autumn maple', footprint: area('blocked') },
    cherry: { name: 'Cherry in blossom', footprint: area('blocked') },
    'apple-tree': { name: 'Apple tree', footprint: area('blocked') },
    birch: { name: 'Birch', footprint: area('blocked') },
    pine: { name: 'Pine', footprint: area('blocked') },
    'young-pine': { name: 'Young pine', footprint: area('blocked'), look: { base: 'pine', scale: 0.55 } },
    'snowy-pine': { name: 'Snowy pine', footprint: area('blocked') },
    palm: { name: 'Palm', footprint: area('blocked') },
    'dead-tree': { name: 'Dead tree', footprint: area('blocked') },
    stump: { name: 'Stump', footprint: area('fly-only') },
  },
  'Fences and walls': {
    fence: { name: 'Fence', footprint: area('fly-only') },
    'fence-corner': { name: 'Fence corner', footprint: area('fly-only') },
    gate: { name: 'Gate', footprint: { width: 3, height: 1, tiles: ['~.~'] } },
    'picket-fence': { name: 'Picket fence', footprint: area('fly-only') },
    wall: { name: 'Stone wall', footprint: area('blocked') },
    'low-wall': { name: 'Low wall', footprint: area('fly-only') },
    palisade: { name: 'Palisade', footprint: area('blocked') },
    hedge: { name: 'Hedge', footprint: area('blocked') },
  },
  Buildings: {
    cottage: { name: 'Cottage', footprint: houseFootprint(HOUSE_PLANS.cottage) },
    farmhouse: { name: 'Farmhouse', footprint: houseFootprint(HOUSE_PLANS.farmhouse) },
    townhouse: { name: 'Townhouse', footprint: houseFootprint(HOUSE_PLANS.townhouse) },
    tavern: { name: 'Tavern', footprint: houseFootprint(HOUSE_PLANS.tavern) },
    barn: { name: 'Barn', footprint: houseFootprint(HOUSE_PLANS.barn) },
  },
}

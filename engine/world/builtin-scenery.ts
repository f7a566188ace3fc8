import { BRIDGE_PLANS, type BridgePlan } from './builtin-bridges'
import { HOUSE_PLANS, houseFootprint } from './builtin-houses'
import type { Footprint, Permission, Renderable, SceneryKind } from './catalog'

interface Entry extends Omit<SceneryKind, 'category' | 'renderable'> {
  /** Where it is not drawn by the built-in model with the same id. */
  look?: Renderable
}

function area(tiles: Permission, width: number = 1, height: number = 1): Footprint {
  return { width, height, tiles }
}

function bridge(name: string, { length, width, deck }: BridgePlan): Entry {
  return { name, footprint: area('open', length, width), deck }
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
  Plants: {
    bush: { name: 'Bush', footprint: area('fly-only') },
    'berry-bush': { name: 'Berry bush', footprint: area('fly-only') },
    flowers: { name: 'Flowers', footprint: area('open') },
    cornflowers: { name: 'Cornflowers', footprint: area('open') },
    lavender: { name: 'Lavender', footprint: area('open') },
    sunflowers: { name: 'Sunflowers', footprint: area('open') },
    'tall-grass': { name: 'Tall grass', footprint: area('open') },
    fern: { name: 'Fern', footprint: area('open') },
    reeds: { name: 'Reeds', footprint: area('open') },
    mushrooms: { name: 'Mushrooms', footprint: area('open') },
    wheat: { name: 'Wheat', footprint: area('open') },
    pumpkins: { name: 'Pumpkins', footprint: area('open') },
    cactus: { name: 'Cactus', footprint: area('fly-only') },
  },
  Rocks: {
    pebbles: { name: 'Pebbles', footprint: area('open') },
    rock: { name: 'Rock', footprint: area('fly-only') },
    boulder: { name: 'Boulder', footprint: area('blocked', 2, 2) },
    crag: { name: 'Crag', footprint: area('blocked', 3, 3) },
    'sandstone-crag': {
      name: 'Sandstone crag',
      footprint: area('blocked', 3, 3),
      look: { base: 'crag', tint: '#ffc48f' },
    },
    'standing-stone': { name: 'Standing stone', footprint: area('blocked') },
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
    tower: { name: 'Tower', footprint: area('blocked', 3, 3) },
    windmill: { name: 'Windmill', footprint: area('blocked', 3, 3) },
    lighthouse: { name: 'Lighthouse', footprint: area('blocked', 3, 3) },
    tent: { name: 'Tent', footprint: area('blocked', 3, 3) },
  },
  Furniture: {
    table: { name: 'Table', footprint: area('fly-only', 2, 1) },
    desk: { name: 'Desk', footprint: area('fly-only', 2, 1) },
    chair: { name: 'Chair', footprint: area('fly-only') },
    bench: { name: 'Bench', footprint: area('fly-only', 2, 1) },
    bed: { name: 'Bed', footprint: area('fly-only', 1, 2) },
    bookcase: { name: 'Bookcase', footprint: area('blocked') },
    chest: { name: 'Chest', footprint: area('fly-only') },
  },
  Props: {
    well: { name: 'Well', footprint: area('fly-only', 2, 2) },
    fountain: { name: 'Fountain', footprint: area('fly-only', 3, 3) },
    'market-stall': { name: 'Market stall', footprint: area('fly-only', 3, 2) },
    'blue-stall': { name: 'Blue market stall', footprint: area('fly-only', 3, 2) },
    barrel: { name: 'Barrel', footprint: area('fly-only') },
    crate: { name: 'Crate', footprint: area('fly-only') },
    'lamp-post': { name: 'Lamp post', footprint: area('fly-only') },
    signpost: { name: 'Signpost', footprint: area('fly-only') },
    banner: { name: 'Banner', footprint: area('fly-only') },
    bunting: { name: 'Bunting line', footprint: { width: 7, height: 1, tiles: ['~.....~'] } },
    campfire: { name: 'Campfire', footprint: area('fly-only') },
    haystack: { name: 'Haystack', footprint: area('blocked', 2, 2) },
    woodpile: { name: 'Woodpile', footprint: area('fly-only', 2, 1) },
    cart: { name: 'Cart', footprint: area('fly-only', 2, 1) },
    scarecrow: { name: 'Scarecrow', footprint: area('fly-only') },
    gravestone: { name: 'Gravestone', footprint: area('fly-only') },
  },
  Bridges: {
    'wooden-bridge': bridge('Wooden bridge', BRIDGE_PLANS['wooden-bridge']),
    footbridge: bridge('Footbridge', BRIDGE_PLANS.footbridge),
    'stone-bridge': bridge('Stone bridge', BRIDGE_PLANS['stone-bridge']),
    jetty: bridge('Jetty', BRIDGE_PLANS.jetty),
  },
  // A deck keeps them afloat, and their footprints keep walkers off.
  Boats: {
    'rowing-boat': { name: 'Rowing boat', footprint: area('fly-only', 3, 1), deck: 0 },
    'sailing-boat': { name: 'Sailing boat', footprint: area('fly-only', 7, 3), deck: 0 },
  },
}

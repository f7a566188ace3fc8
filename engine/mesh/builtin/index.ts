import type { Model } from '../model'
import { ANIMALS } from './models/animals'
import { BIRDS } from './models/bird'
import { BOATS } from './models/boats'
import { BRIDGES } from './models/bridges'
import { FARM_PROPS } from './models/farm-props'
import { FURNITURE } from './models/furniture'
import { HOUSES } from './models/houses'
import { ITEMS } from './models/items'
import { lighthouse } from './models/lighthouse'
import { PEOPLE } from './models/people'
import { placeholder } from './models/placeholder'
import { PLANTS } from './models/plants'
import { PROPS } from './models/props'
import { ROCKS } from './models/rocks'
import { SHELTERS } from './models/shelters'
import { SQUARE_PROPS } from './models/square-props'
import { TALL_FLOWERS } from './models/tall-flowers'
import { TOWERS } from './models/towers'
import { TRADES } from './models/trades'
import { TREES } from './models/trees'
import { troll } from './models/troll'
import { WALLS } from './models/walls'
import { watchtower } from './models/watchtower'
import { buildModel, type Recipe } from './shape/recipe'

const RECIPES = new Map<string, () => Recipe>(
  Object.entries({
    ...TREES,
    ...PLANTS,
    ...ROCKS,
    ...WALLS,
    ...HOUSES,
    ...TOWERS,
    ...SHELTERS,
    ...FURNITURE,
    ...PROPS,
    ...FARM_PROPS,
    ...BRIDGES,
    ...PEOPLE,
    ...ANIMALS,
    ...ITEMS,
    ...TALL_FLOWERS,
    ...SQUARE_PROPS,
    ...BOATS,
    ...TRADES,
    ...BIRDS,
    lighthouse,
    watchtower,
    troll,
    placeholder,
  }),
)

const built = new Map<string, Model>()

export const isBuiltinModel = (name: string): boolean => RECIPES.has(name)

/** The model that a renderable names as `builtin:NAME`. It is built on first use and shared, so do not change it. */
export function builtinModel(name: string): Model | undefined {
  const recipe = RECIPES.get(name)
  if (recipe && !built.has(name)) built.set(name, buildModel(recipe()))
  return built.get(name)
}

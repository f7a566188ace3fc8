import { BUILTIN_CATALOG } from '../builtin-catalog'
import { BUILTIN_GROUNDS } from '../builtin-grounds'
import { emptyContent, type Content } from '../content'
import { boxContains, middleTile, tilesOutwardFrom, type Point } from '../coordinates'
import { footingOf, steepestRise } from '../footing'
import { randomId } from '../ids'
import { seededRandom } from '../random'
import type { Scenery } from '../scenery'
import { DEFAULT_SETTINGS, SETTINGS_ID } from '../settings'
import { landscapeCorners, landscapeGround, type Landscape } from './landscape'

/** The built-in catalog and a player start. With a seed, also trees, plants and rocks. */
export function startingContent(landscape: Landscape, natureSeed?: number): Content {
  const start = findPlayerStart(landscape)
  const { waterLevel } = landscape
  return {
    ...emptyContent(),
    ...BUILTIN_CATALOG,
    settings: new Map([[SETTINGS_ID, { ...DEFAULT_SETTINGS, ...(waterLevel === undefined ? {} : { waterLevel }) }]]),
    spawns: new Map([[randomId(), { kind: 'player', ...start, rotation: 0 }]]),
    scenery: natureSeed === undefined ? new Map() : plantNature(landscape, natureSeed, start),
  }
}

/** The tile nearest the middle with room to walk about. */
function findPlayerStart(landscape: Landscape): Point {
  const middle = middleTile(landscape.bounds)
  const walkable = ({ x, y }: Point): boolean =>
    boxContains(landscape.bounds, x, y) && footingOf(landscapeCorners(landscape, x, y), landscape.waterLevel) === 'firm'
  const reach = Math.min(400, Math.max(landscape.bounds.width, landscape.bounds.height))
  for (const room of [5, 1, 0])
    for (const tile of tilesOutwardFrom(middle, reach))
      if (walkable(tile) && [...tilesOutwardFrom(tile, room)].every(walkable)) return tile
  return middle
}

const MAX_PLANTING_SPOTS = 40_000

/** The chance of each kind at one spot, by the ground there. */
const NATURE: Record<number, Record<string, number>> = {
  [BUILTIN_GROUNDS['forest-floor'].code]: { oak: 0.26, pine: 0.26, birch: 0.06, bush: 0.08 },
  [BUILTIN_GROUNDS.grass.code]: { oak: 0.015, birch: 0.015, bush: 0.03, rock: 0.012, flowers: 0.04 },
  [BUILTIN_GROUNDS.meadow.code]: { flowers: 0.3, birch: 0.01 },
  [BUILTIN_GROUNDS.sand.code]: { palm: 0.07, rock: 0.02 },
  [BUILTIN_GROUNDS.rock.code]: { rock: 0.06, pine: 0.04 },
}

function plantNature(landscape: Landscape, seed: number, start: Point): Map<string, Scenery> {
  const { bounds, waterLevel = -Infinity } = landscape
  const random = seededRandom(seed)
  const spacing = Math.max(3, Math.ceil(Math.sqrt((bounds.width * bounds.height) / MAX_PLANTING_SPOTS)))
  const scenery = new Map<string, Scenery>()
  for (let south = bounds.y; south + spacing <= bounds.y + bounds.height; south += spacing)
    for (let west = bounds.x; west + spacing <= bounds.x + bounds.width; west += spacing) {
      // The last row and column of each spot stay clear, so a wood can always be walked through.
      const x = west + Math.floor(random() * (spacing - 1))
      const y = south + Math.floor(random() * (spacing - 1))
      const corners = landscapeCorners(landscape, x, y)
      const unfit = corners[0] < (waterLevel + 0.3) * 1000 || steepestRise(corners) > 800
      if (unfit || Math.hypot(x - start.x, y - start.y) < 7) continue
      let roll = random()
      const chances = Object.entries(NATURE[landscapeGround(landscape, x, y, corners)] ?? {})
      const kind = chances.find(([, chance]) => (roll -= chance) < 0)?.[0]
      if (!kind) continue
      const rotation = Math.floor(random() * 24) * 15
      scenery.set(randomId(), { kind, x, y, rotation, scale: Math.round(80 + random() * 45) / 100 })
    }
  return scenery
}

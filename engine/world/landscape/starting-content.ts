import { BUILTIN_CATALOG } from '../builtin-catalog'
import { emptyContent, type Content } from '../content'
import { boxContains, middleTile, tilesOutwardFrom, type Point } from '../coordinates'
import { footingOf } from '../footing'
import { randomId } from '../ids'
import { DEFAULT_SETTINGS, SETTINGS_ID } from '../settings'
import { landscapeCorners, type Landscape } from './landscape'
import { plantNature, type Planting } from './nature'

/** The built-in catalog and a player start. With a planting, also trees, plants and rocks. */
export function startingContent(landscape: Landscape, planting?: Planting): Content {
  const start = findPlayerStart(landscape)
  const { waterLevel } = landscape
  const content = {
    ...emptyContent(),
    ...BUILTIN_CATALOG,
    settings: new Map([[SETTINGS_ID, { ...DEFAULT_SETTINGS, ...(waterLevel === undefined ? {} : { waterLevel }) }]]),
    spawns: new Map([[randomId(), { kind: 'player', ...start, rotation: 0 }]]),
  }
  return planting ? { ...content, scenery: plantNature(landscape, planting, content) } : content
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

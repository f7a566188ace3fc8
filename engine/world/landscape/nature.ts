import { canonicalJson } from '../binary'
import { settingsOf, type Content } from '../content'
import { boxAround, boxContains, chunkKeyAt, chunksIn, type Box, type ChunkKey, type Point } from '../coordinates'
import { steepestRise } from '../footing'
import { seededRandom, seedFromText, type Random } from '../random'
import { routeOver } from '../route'
import { footprintReach, type Scenery } from '../scenery'
import { SceneryIndex } from '../scenery-index'
import { landscapeCorners, landscapeGround, type Landscape } from './landscape'

/** A spot is this many tiles a side, and holds one plant at most. */
const SPOT = 3
/** On more land than this, only some of the spots are planted. */
const MAX_SPOTS = 40_000
const ROOM_AROUND_SPAWNS = 6

/** The chance of each kind at one spot, by the ground there. */
const NATURE: Record<string, Record<string, number>> = {
  'forest-floor': { oak: 0.26, pine: 0.26, birch: 0.06, bush: 0.08 },
  grass: { oak: 0.015, birch: 0.015, bush: 0.03, rock: 0.012, flowers: 0.04 },
  meadow: { flowers: 0.3, birch: 0.01 },
  sand: { palm: 0.07, rock: 0.02 },
  rock: { rock: 0.06, pine: 0.04 },
  dirt: { bush: 0.02, rock: 0.03 },
  mud: { bush: 0.04 },
}

export interface Planting {
  seed: number
  /** Multiplies every chance. */
  nature: number
  /** Left as it is. */
  except?: Box
  /** How many tiles share the most spots that are planted at once. By default, those of the bounds. */
  spreadOver?: number
}

/** The id comes from the plant itself, so it tells whether anyone has changed it. */
const idOf = (plant: Scenery): string =>
  `wild.${plant.x}.${plant.y}.${(seedFromText(canonicalJson(plant)) >>> 0).toString(36)}`

/** The scenery that is still just as the generator planted it, with nothing placed relative to it. */
export function wildPlants(scenery: Content['scenery']): Map<string, Scenery> {
  const parents = new Set([...scenery.values()].map(({ parent }) => parent))
  return new Map([...scenery].filter(([id, plant]) => id.startsWith('wild.') && id === idOf(plant) && !parents.has(id)))
}

function randomAt(seed: number, column: number, row: number): Random {
  const scramble = (value: number): number => seededRandom(value)() * 2 ** 32
  return seededRandom(scramble(scramble(scramble(seed) + column) + row))
}

/** Trees, plants and rocks, by id. What grows on a spot depends only on its place, and on what `content` has there. */
export function plantNature(landscape: Landscape, planting: Planting, content: Content): Map<string, Scenery> {
  const { bounds } = landscape
  const { seed, nature, except, spreadOver = bounds.width * bounds.height } = planting
  const plants = new Map<string, Scenery>()
  if (nature === 0) return plants
  const { waterLevel = -Infinity } = settingsOf(content)
  const chancesByCode = new Map([...content.grounds].map(([id, { code }]) => [code, Object.entries(NATURE[id] ?? {})]))
  const isTaken = takenTiles(content)

  for (const spot of spotsIn(bounds, seed, spreadOver)) {
    const random = randomAt(seed, spot.x, spot.y)
    // The last row and column of each spot stay clear, so a wood can always be walked through.
    const x = spot.x * SPOT + Math.floor(random() * (SPOT - 1))
    const y = spot.y * SPOT + Math.floor(random() * (SPOT - 1))
    if (!boxContains(bounds, x, y) || (except && boxContains(except, x, y))) continue
    const corners = landscapeCorners(landscape, x, y)
    if (corners[0] < (waterLevel + 0.3) * 1000 || steepestRise(corners) > 800) continue
    const chances = chancesByCode.get(landscapeGround(landscape, x, y, corners)) ?? []
    const total = chances.reduce((sum, [, chance]) => sum + chance, 0)
    if (random() >= total * nature) continue
    let roll = random() * total
    const kind = chances.find(([, chance]) => (roll -= chance) < 0)?.[0]
    if (!kind || !content.sceneryKinds.has(kind) || isTaken({ x, y })) continue
    const plant = { kind, x, y, rotation: Math.floor(random() * 24) * 15, scale: Math.round(80 + random() * 45) / 100 }
    const id = idOf(plant)
    if (!content.scenery.has(id)) plants.set(id, plant)
  }
  return plants
}

/** Every spot, by column and row, or on much land one from some of the blocks of spots. */
function* spotsIn({ x, y, width, height }: Box, seed: number, spreadOver: number): Generator<Point> {
  const excess = Math.max(1, spreadOver / (SPOT * SPOT * MAX_SPOTS))
  const block = Math.floor(Math.sqrt(excess))
  const side = block * SPOT
  for (let row = Math.floor(y / side); row * side < y + height; row++)
    for (let column = Math.floor(x / side); column * side < x + width; column++) {
      const random = randomAt(~seed, column, row)
      if (random() * excess < block * block)
        yield { x: column * block + Math.floor(random() * block), y: row * block + Math.floor(random() * block) }
    }
}

/** Whether a tile is under what people have placed, beside a spawn or on a route's clear strip. */
function takenTiles(content: Content): (tile: Point) => boolean {
  const boxes = new Map<ChunkKey, Box[]>()
  function take(box: Box): void {
    for (const key of chunksIn(box)) (boxes.get(key) ?? boxes.set(key, []).get(key)!).push(box)
  }
  for (const spawn of content.spawns.values()) take(boxAround(spawn, ROOM_AROUND_SPAWNS))
  const wild = wildPlants(content.scenery)
  const index = new SceneryIndex(content)
  for (const placed of index.chunks.flatMap((key) => index.inChunk(key))) {
    const kind = content.sceneryKinds.get(placed.kind)
    if (kind && !wild.has(placed.id)) take(boxAround(placed, footprintReach(placed, kind.footprint) - 1))
  }
  return (tile) =>
    boxes.get(chunkKeyAt(tile.x, tile.y))?.some((box) => boxContains(box, tile.x, tile.y)) ||
    routeOver(content.routes.values(), [tile]) !== undefined
}

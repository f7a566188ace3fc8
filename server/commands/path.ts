import { readFile, stat } from 'node:fs/promises'
import { compileTiles, terrainUnder } from '../../engine/build/compile-tiles'
import {
  MAX_MOVING_AI_BYTES,
  readMovingAiMap,
  readScenarios,
  tilesOfMap,
  type MovingAiMap,
  type Scenario,
} from '../../engine/formats/moving-ai'
import { movingAiWorld } from '../../engine/formats/moving-ai-world'
import { goalAt } from '../../engine/nav/goal'
import { pathLength } from '../../engine/nav/headings'
import { Navigator } from '../../engine/nav/navigator'
import { TileMap, type Mover } from '../../engine/nav/tile-map'
import { FormatError } from '../../engine/world/binary'
import { chunksIn, type Point } from '../../engine/world/coordinates'
import { SceneryIndex } from '../../engine/world/scenery-index'
import { StreamedTerrain } from '../../engine/world/streamed-terrain'
import { cannotRead, OperatorError } from '../operator-error'
import { optionsOf, type Flags } from './format-flags'
import { openWorld, type OpenedWorld } from './open-world'

const WALKER: Mover = { width: 1, height: 1, movement: 'walk' }

export async function path(file: string, flags: Flags & { scenarios: string; json?: boolean }): Promise<void> {
  // A bare grid need not become a world first.
  const map = movingAiWorld.names.test(file) ? await read(file, readMovingAiMap) : undefined
  const tiles = map ? tilesOfMap(map) : await tilesOfWorld(await openWorld(file, optionsOf(flags)))
  const scenarios = await read(flags.scenarios, (bytes) => readScenarios(bytes, tiles.bounds))
  const began = performance.now()
  const lengths = lengthsOn(tiles, scenarios)
  const searchMs = Number((performance.now() - began).toFixed(3))
  if (flags.json) return console.log(JSON.stringify({ lengths, searchMs }))
  for (const length of lengths) console.log(length?.toFixed(5) ?? 'no path')
  console.error(`Scenarios: ${lengths.length.toLocaleString('en')}, in ${searchMs.toFixed(1)} ms.`)
}

/** From the bare grid, so timing this counts all preprocessing. */
export const shortestLengths = (map: MovingAiMap, scenarios: Scenario[]): (number | null)[] =>
  lengthsOn(tilesOfMap(map), scenarios)

/** A scenario counts from the world's south-west tile, wherever that is. */
function lengthsOn(tiles: TileMap, scenarios: Scenario[]): (number | null)[] {
  const navigator = new Navigator(tiles)
  const placed = ({ x, y }: Point): Point => ({ x: tiles.bounds.x + x, y: tiles.bounds.y + y })
  return scenarios.map((scenario) => {
    const start = placed(scenario.start)
    const { steps, reached } = navigator.findPath(WALKER, start, goalAt(placed(scenario.goal)))
    return reached ? pathLength(start, steps) : null
  })
}

async function tilesOfWorld({ snapshot, read }: OpenedWorld): Promise<TileMap> {
  const terrain = await StreamedTerrain.open(snapshot.terrain, read)
  const sources = { terrain, content: snapshot.content, scenery: new SceneryIndex(snapshot.content) }
  const tiles = new TileMap(terrain.bounds)
  for (const key of chunksIn(terrain.bounds)) {
    await terrain.load(terrainUnder(key, terrain.bounds))
    tiles.setChunk(key, compileTiles(key, sources))
  }
  return tiles
}

async function read<T>(file: string, parse: (bytes: Uint8Array) => T): Promise<T> {
  const found = await stat(file).catch(cannotRead(file))
  if (found.isDirectory()) throw new OperatorError(`${file} is a folder.`)
  if (found.size > MAX_MOVING_AI_BYTES)
    throw new OperatorError(`${file} is larger than ${Math.floor(MAX_MOVING_AI_BYTES / 2 ** 20)} MB.`)
  const bytes = await readFile(file).catch(cannotRead(file))
  try {
    return parse(bytes)
  } catch (error) {
    throw error instanceof FormatError ? new FormatError(`${file}: ${error.message}`) : error
  }
}

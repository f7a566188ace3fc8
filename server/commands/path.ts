import { readFile, stat } from 'node:fs/promises'
import {
  MAX_MOVING_AI_BYTES,
  readMovingAiMap,
  readScenarios,
  tilesOfMap,
  type MovingAiMap,
  type Scenario,
} from '../../engine/formats/moving-ai'
import { goalAt } from '../../engine/nav/goal'
import { pathLength } from '../../engine/nav/headings'
import { Navigator } from '../../engine/nav/navigator'
import type { Mover } from '../../engine/nav/tile-map'
import { FormatError } from '../../engine/world/binary'
import { cannotRead, OperatorError } from '../operator-error'

const WALKER: Mover = { width: 1, height: 1, movement: 'walk' }

export async function path(file: string, options: { scenarios: string; json?: boolean }): Promise<void> {
  const map = await read(file, readMovingAiMap)
  const scenarios = await read(options.scenarios, (bytes) => readScenarios(bytes, map))
  const began = performance.now()
  const lengths = shortestLengths(map, scenarios)
  const searchMs = Number((performance.now() - began).toFixed(3))
  if (options.json) return console.log(JSON.stringify({ lengths, searchMs }))
  for (const length of lengths) console.log(length?.toFixed(5) ?? 'no path')
  console.error(`Scenarios: ${lengths.length.toLocaleString('en')}, in ${searchMs.toFixed(1)} ms.`)
}

/** From the bare grid, so timing this counts all preprocessing. */
export function shortestLengths(map: MovingAiMap, scenarios: Scenario[]): (number | null)[] {
  const navigator = new Navigator(tilesOfMap(map))
  return scenarios.map(({ start, goal }) => {
    const { steps, reached } = navigator.findPath(WALKER, start, goalAt(goal))
    return reached ? pathLength(start, steps) : null
  })
}

async function read<T>(file: string, parse: (bytes: Uint8Array) => T): Promise<T> {
  const found = await stat(file).catch(cannotRead(file))
  if (found.isDirectory()) throw new OperatorError(`${file} is a folder. Name a Moving AI .map and its .scen.`)
  if (found.size > MAX_MOVING_AI_BYTES)
    throw new OperatorError(`${file} is larger than ${Math.floor(MAX_MOVING_AI_BYTES / 2 ** 20)} MB.`)
  const bytes = await readFile(file).catch(cannotRead(file))
  try {
    return parse(bytes)
  } catch (error) {
    throw error instanceof FormatError ? new FormatError(`${file}: ${error.message}`) : error
  }
}

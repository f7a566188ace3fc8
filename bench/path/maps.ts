import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { readMovingAiMap, readScenarios, type Scenario } from '../../engine/formats/moving-ai'
import { shortestLengths } from '../../server/commands/path'
import { verdict } from '../report'
import { baselineOn, FINDERS } from './baseline'
import { timed, type Run } from './timing'

const FOLDER = process.env.PATHFINDING_DATA ?? '../shared/data/pathfinding'
const SAMPLE = 200
const WARM_UP = 20
/** Ours is over too soon for one round to be timed well. */
const OUR_ROUNDS = 5
const GOAL = 20

function spread<T>(all: T[], most: number): T[] {
  const count = Math.min(most, all.length)
  return Array.from({ length: count }, (_, index) => all[Math.floor(((index + 0.5) * all.length) / count)])
}

/** The mean of some rounds, each checked against the file's lengths, which have six digits. */
function measure(who: string, count: number, scenarios: Scenario[], run: (scenarios: Scenario[]) => Run) {
  run(spread(scenarios, WARM_UP))
  const rounds = Array.from({ length: count }, () => run(scenarios))
  for (const { lengths } of rounds)
    scenarios.forEach(({ length }, index) => {
      if (Math.abs((lengths[index] ?? Infinity) - length) > 1e-5 * length)
        throw new Error(`${who} found a length of ${lengths[index]} where the scenario has ${length}.`)
    })
  const each = (clock: 'wall' | 'cpu') =>
    rounds.reduce((sum, round) => sum + round[clock], 0) / count / scenarios.length
  return { wall: each('wall'), cpu: each('cpu') }
}

export function benchMaps(): void {
  if (!existsSync(FOLDER))
    throw new Error(`There is no ${FOLDER}. Set PATHFINDING_DATA to a folder of .map and .map.scen files.`)
  console.log(`${SAMPLE} evenly spread scenarios a map; ms a query, by the clock (and CPU).`)
  console.log(
    'Each of our rounds starts from the bare grid. The baseline’s time leaves out making and resetting its grid.',
  )
  const ratios = readdirSync(FOLDER)
    .filter((name) => name.endsWith('.map'))
    .map((name) => {
      const map = readMovingAiMap(readFileSync(join(FOLDER, name)))
      const scenarios = spread(readScenarios(readFileSync(join(FOLDER, `${name}.scen`)), map), SAMPLE)
      const ours = measure('Worldloom', OUR_ROUNDS, scenarios, (some) => {
        const { result, ...times } = timed(() => shortestLengths(map, some))
        return { ...times, lengths: result }
      })
      const baseline = baselineOn(map)
      const theirs = Object.entries(FINDERS).map(([who, finder]) => ({
        who,
        ...measure(who, 1, scenarios, (some) => baseline(finder(), some)),
      }))
      const [wall, cpu] = (['wall', 'cpu'] as const).map(
        (clock) => Math.min(...theirs.map((each) => each[clock])) / ours[clock],
      )
      const times = [...theirs, { who: 'ours', ...ours }].map((each) =>
        `${each.who} ${each.wall.toFixed(3)} (${each.cpu.toFixed(3)})`.padEnd(22),
      )
      console.log(`${name.padEnd(19)}${times.join('')}${wall.toFixed(1)}× (${cpu.toFixed(1)}×)`)
      return { wall, cpu }
    })
  for (const clock of ['wall', 'cpu'] as const) {
    const mean = ratios.reduce((product, ratio) => product * ratio[clock], 1) ** (1 / ratios.length)
    verdict(
      `${GOAL}× PathFinding.js’s better search, geometric mean, ${clock} time`,
      `${mean.toFixed(1)}×`,
      mean >= GOAL,
    )
  }
}

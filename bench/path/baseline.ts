import PF from 'pathfinding'
import type { MovingAiMap, Scenario } from '../../engine/formats/moving-ai'
import { pathLength } from '../../engine/nav/headings'
import { OPEN } from '../../engine/nav/tile-map'
import { timed, type Run } from './timing'

const OPTIONS = { diagonalMovement: PF.DiagonalMovement.OnlyWhenNoObstacles, heuristic: PF.Heuristic.octile }
export const FINDERS = { 'A*': () => new PF.AStarFinder(OPTIONS), JPS: () => PF.JumpPointFinder(OPTIONS) }

/** What a search leaves on the grid's nodes. */
const UNSEARCHED = { g: 0, f: 0, h: undefined, opened: false, closed: false, parent: undefined }
type Marks = typeof UNSEARCHED

/**
 * PathFinding.js at its best. Only `findPath` is timed. The grid is made once and reset in place, so its nodes keep
 * one shape and no clone's garbage is collected on the clock.
 */
export function baselineOn({ width, height, permissions }: MovingAiMap) {
  const grid = new PF.Grid(width, height)
  const nodes: Marks[] = []
  permissions.forEach((permission, index) => {
    const [x, y] = [index % width, Math.floor(index / width)]
    grid.setWalkableAt(x, y, permission === OPEN)
    const node = Object.assign(grid.getNodeAt(x, y), UNSEARCHED)
    if (permission === OPEN) nodes.push(node)
  })

  return (finder: PF.Finder, scenarios: Scenario[]): Run => {
    const run: Run = { wall: 0, cpu: 0, lengths: [] }
    for (const { start, goal } of scenarios) {
      const { result, wall, cpu } = timed(() => finder.findPath(start.x, start.y, goal.x, goal.y, grid))
      run.wall += wall
      run.cpu += cpu
      const steps = result.slice(1).map(([x, y]) => ({ x, y }))
      run.lengths.push(result.length > 0 ? pathLength(start, steps) : null)
      for (const node of nodes) if (node.opened) Object.assign(node, UNSEARCHED)
    }
    return run
  }
}

import { clampToBox, type Point } from '../../world/coordinates'
import type { Effect } from '../../world/play/effects'
import { RESCUE_RADIUS } from '../../world/play/reach'
import type { Rules } from '../rules'
import type { Entity } from '../state'
import type { World } from '../world'
import { teleport, triggersUnder } from './travel'

/** In tiles. Anything larger is somewhere to play, and may well be the world with its start shut off. */
const LARGEST_PEN = 1024
const SIDES = [[1, 0], [0, 1], [-1, 0], [0, -1]] // prettier-ignore

const teleportsIn = (effects: Effect[] = []): Point[] => effects.filter((effect) => effect.type === 'teleport')

/** Everywhere that the game itself puts a player. */
function arrivalsOf({ playerStarts, triggers, dialogues }: Rules): Point[] {
  const scripts = [...triggers, ...[...dialogues.values()].flat().flatMap((line) => [line, ...(line.choices ?? [])])]
  return [...playerStarts, ...scripts.flatMap(({ effects }) => teleportsIn(effects))]
}

/** The places that it can walk to, by name, unless there are too many. A diagonal step reaches none that others do not. */
function penAround({ tiles }: World, entity: Entity): Map<number, Point> | undefined {
  const pen = new Map([[nameOf(entity, entity), { x: entity.x, y: entity.y }]])
  // A map's iterator reaches what is added on the way.
  for (const { x, y } of pen.values()) {
    if (pen.size > LARGEST_PEN) return undefined
    for (const [east, north] of SIDES) {
      const next = { x: x + east, y: y + north }
      if (!pen.has(nameOf(entity, next)) && tiles.canStand(entity, next.x, next.y)) pen.set(nameOf(entity, next), next)
    }
  }
  return pen
}

const nameOf = (from: Point, { x, y }: Point): number => (x - from.x) * 2 ** 14 + (y - from.y)

/**
 * Lets out a player who is shut in a small place where no start or teleport puts anyone, and that no teleport leaves.
 * Only a change to the world can have left them there. A cell or a dungeon that was designed as one is left alone.
 */
export function freeIfWalledIn(world: World, entity: Entity): void {
  const { tiles, rules, navigator } = world
  const pen = tiles.complete && !entity.dead && penAround(world, entity)
  if (!pen) return
  const standingAt = (place: Point): Point | undefined =>
    tiles.nearestStanding(entity, clampToBox(place, tiles.bounds), RESCUE_RADIUS)
  if (arrivalsOf(rules).some((arrival) => pen.has(nameOf(entity, standingAt(arrival) ?? arrival)))) return
  const exits = new Set(rules.triggers.filter(({ effects }) => teleportsIn(effects).length > 0).map(({ id }) => id))
  const isExit = (place: Point): boolean => triggersUnder(world, { ...entity, ...place }).some((id) => exits.has(id))
  if (exits.size > 0 && [...pen.values()].some(isExit)) return

  const start = standingAt(entity.player!.start)
  const outside = start && navigator.nearestReachable(entity, start, entity)
  if (!outside || pen.has(nameOf(entity, outside))) return
  teleport(world, entity, outside)
  world.tell(entity, 'The world has changed around you, so you have been moved.')
}

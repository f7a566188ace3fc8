import { BUILTIN_ENTITIES } from '../world/builtin-entities'
import type { Content } from '../world/content'
import { middleTile, type Box, type Point } from '../world/coordinates'
import { linesOf } from '../world/play/dialogue'
import type { Route } from '../world/route'
import { spawnBox, spawnTraits, type Spawn } from '../world/spawn'
import type { BuiltSpawn, Gameplay } from './gameplay'

export const GAMEPLAY_COLLECTIONS = [
  'spawns',
  'entityKinds',
  'routes',
  'areas',
  'items',
  'skills',
  'dialogues',
  'lines',
] as const
type Sources = Pick<Content, (typeof GAMEPLAY_COLLECTIONS)[number]>

const inOrder = <Value>(objects: ReadonlyMap<string, Value>): [string, Value][] =>
  [...objects].sort(([a], [b]) => (a < b ? -1 : 1))

/** The south-west tile of a mover whose middle is on the waypoint. */
export function waypointPlace({ x, y }: Point, { width, height }: Pick<Box, 'width' | 'height'>): Point {
  return { x: Math.floor(x - (width - 1) / 2), y: Math.floor(y - (height - 1) / 2) }
}

/** A patrol walks a route that is no loop there and back. A wave walks any route once. */
function waypointsOf({ points, loop }: Route, box: Box, once: boolean): Point[] {
  const round = once
    ? loop
      ? [...points, points[0]]
      : points
    : loop
      ? points
      : [...points, ...points.slice(1, -1).reverse()]
  return round.map((point) => waypointPlace(point, box))
}

function buildSpawn(content: Sources, whole: Spawn): BuiltSpawn {
  const { layer, properties, route: routeId, ...spawn } = whole
  const kind = content.entityKinds.get(spawn.kind)
  const wave = spawn.waveEvery !== undefined
  const route = kind && (wave || spawnTraits(whole, kind).behaviour === 'patrol') && content.routes.get(routeId ?? '')
  return route ? { ...spawn, waypoints: waypointsOf(route, spawnBox(content.entityKinds, spawn), wave) } : spawn
}

/** With none of its own, a world has one in its middle. */
export function playerStartsOf(content: Sources, bounds: Box): BuiltSpawn[] {
  const starts = new Map([...content.spawns].filter(([, { kind }]) => content.entityKinds.get(kind)?.player))
  const built = inOrder(starts).map(([, spawn]) => buildSpawn(content, spawn))
  return built.length > 0 ? built : [{ kind: 'player', ...middleTile(bounds), rotation: 0 }]
}

export function compileGameplay(content: Sources, bounds: Box): Gameplay {
  const { entityKinds, items, skills, dialogues, lines, areas, spawns } = content
  const makesSomething = ({ kind }: Spawn): boolean =>
    entityKinds.has(kind) ? !entityKinds.get(kind)!.player : items.has(kind)
  return {
    // The built-in player stands in where the catalog has none, so that every world can be walked.
    kinds: { player: { ...BUILTIN_ENTITIES.player, renderable: 'player' }, ...Object.fromEntries(entityKinds) },
    items: Object.fromEntries(items),
    skills: Object.fromEntries(skills),
    dialogues: Object.fromEntries(
      [...dialogues.keys()].map((name) => [
        name,
        linesOf(lines, name).map(([id, { dialogue, order, ...line }]) => ({ id, ...line })),
      ]),
    ),
    triggers: Object.fromEntries(
      [...areas].flatMap(([id, { points, when, effects }]) =>
        effects?.length ? [[id, { points, effects, ...(when && { when }) }]] : [],
      ),
    ),
    spawns: Object.fromEntries(
      inOrder(spawns).flatMap(([id, spawn]) => (makesSomething(spawn) ? [[id, buildSpawn(content, spawn)]] : [])),
    ),
    playerStarts: playerStartsOf(content, bounds),
  }
}

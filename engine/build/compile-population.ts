import type { EntityKind } from '../world/catalog'
import type { Content } from '../world/content'
import { middleTile, type Box, type Point } from '../world/coordinates'
import type { Route } from '../world/route'
import { spawnTraits } from '../world/spawn'
import type { EntitySpawn, Population } from './server-part'

/** Stands in where the catalog has no kind for players, so that every world can be walked. */
const PLAIN_PLAYER: EntityKind = {
  name: 'Player',
  renderable: 'player',
  width: 1,
  height: 1,
  movement: 'walk',
  speed: 5,
  behaviour: 'idle',
  range: 0,
  player: true,
}

/** A route that is no loop is walked there and back. */
function roundOf({ points, loop }: Route, { width, height }: EntityKind): Point[] {
  const round = loop ? points : [...points, ...points.slice(1, -1).reverse()]
  return round.map(({ x, y }) => ({ x: Math.floor(x - (width - 1) / 2), y: Math.floor(y - (height - 1) / 2) }))
}

export function compilePopulation(
  content: Pick<Content, 'spawns' | 'entityKinds' | 'routes'>,
  bounds: Box,
): Population {
  const creatures: [string, EntitySpawn][] = []
  const playerStarts: EntitySpawn[] = []
  for (const [id, spawn] of [...content.spawns].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const kind = content.entityKinds.get(spawn.kind)
    if (!kind) continue
    const { x, y, rotation } = spawn
    const traits = spawnTraits(spawn, kind)
    const route = traits.behaviour === 'patrol' ? content.routes.get(spawn.route ?? '') : undefined
    const compiled = { kind: spawn.kind, x, y, rotation, traits, ...(route && { waypoints: roundOf(route, kind) }) }
    if (kind.player) playerStarts.push(compiled)
    else creatures.push([id, compiled])
  }
  if (playerStarts.length === 0) {
    const traits = content.entityKinds.get('player') ?? PLAIN_PLAYER
    playerStarts.push({ kind: 'player', ...middleTile(bounds), rotation: 0, traits })
  }
  return { creatures: Object.fromEntries(creatures), playerStarts }
}

import type { EntityKind } from '../world/catalog'
import type { Content } from '../world/content'
import { middleTile, type Box } from '../world/coordinates'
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

export function compilePopulation(content: Pick<Content, 'spawns' | 'entityKinds'>, bounds: Box): Population {
  const creatures: [string, EntitySpawn][] = []
  const playerStarts: EntitySpawn[] = []
  for (const [id, spawn] of [...content.spawns].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const kind = content.entityKinds.get(spawn.kind)
    if (!kind) continue
    const { x, y, rotation } = spawn
    const compiled = { kind: spawn.kind, x, y, rotation, traits: spawnTraits(spawn, kind) }
    if (kind.player) playerStarts.push(compiled)
    else creatures.push([id, compiled])
  }
  if (playerStarts.length === 0) {
    const traits = content.entityKinds.get('player') ?? PLAIN_PLAYER
    playerStarts.push({ kind: 'player', ...middleTile(bounds), rotation: 0, traits })
  }
  return { creatures: Object.fromEntries(creatures), playerStarts }
}

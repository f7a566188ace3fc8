import { z } from 'zod'
import type { BuiltSpawn } from '../../build/gameplay'
import type { Point } from '../../world/coordinates'
import { idSchema as id } from '../../world/ids'
import { MAX_STACK } from '../../world/play/effects'
import { SLOTS } from '../../world/play/item'
import { sameData } from '../../world/same-data'
import { spawnTraits } from '../../world/spawn'
import { addEntity, embody, place, type Being, type Entity, type Player } from '../state'
import { roll, type World } from '../world'
import { wornBy } from './belongings'
import { rescue, teleport } from './travel'

/** A player between visits. */
export const savedPlayerSchema = z.object({
  version: z.literal(1),
  /** With none, as for one who left while dead, they join at a player start. */
  position: z.object({ x: z.int(), y: z.int() }).optional(),
  hitPoints: z.int().min(1).optional(),
  inventory: z.array(z.tuple([id, z.int().min(1).max(MAX_STACK)])),
  equipment: z.partialRecord(z.enum(SLOTS), id),
  /** Experience. */
  skills: z.array(z.tuple([id, z.int().min(0)])),
  flags: z.array(id),
})
export type SavedPlayer = z.infer<typeof savedPlayerSchema>

export function savePlayer({ x, y, dead, health, player }: Entity): SavedPlayer {
  const { inventory, equipment, skills, flags } = player!
  return {
    version: 1,
    ...(!dead && { position: { x, y }, ...(health && { hitPoints: health.points }) }),
    inventory: [...inventory],
    equipment: { ...equipment },
    skills: [...skills],
    flags: [...flags],
  }
}

const anyStart = (world: World): BuiltSpawn =>
  world.rules.playerStarts[roll(world, 0, world.rules.playerStarts.length - 1)]

function beingAt({ rules }: World, start: BuiltSpawn, playingAs = ''): Being {
  const chosen = rules.kinds.get(playingAs)
  return chosen
    ? { kind: playingAs, traits: chosen }
    : { kind: start.kind, traits: spawnTraits(start, rules.kinds.get(start.kind)!) }
}

export function addPlayer(world: World, name: string, saved?: SavedPlayer, at?: Point): Entity {
  const start = anyStart(world)
  const being = beingAt(world, start)
  const player: Player = {
    name,
    start: { x: start.x, y: start.y },
    revision: 0,
    inside: { ids: [] },
    inventory: new Map(saved?.inventory),
    equipment: { ...saved?.equipment },
    skills: new Map(saved?.skills),
    flags: new Set(saved?.flags),
  }
  const entity = addEntity(world, { ...start, width: 1, height: 1 }, { side: 'friendly', rotation: start.rotation })
  embody(entity, being)
  if (!saved)
    for (const item of wornBy(world.rules, entity)) player.equipment[world.rules.items.get(item)!.slot!] = item
  entity.player = player
  if (entity.health) entity.health.points = Math.min(entity.health.points, saved?.hitPoints ?? Infinity)
  place(entity, at ?? saved?.position ?? start)
  // The world may have changed while they were away.
  if (!at && saved?.position) rescue(world, entity)
  teleport(world, entity, entity)
  // A newcomer walks into whatever trigger is at the start. One who comes back has been there all along.
  if (!saved) player.inside = { ids: [] }
  return entity
}

/** After the rules have changed, or the kind that they ask to play as. */
export function refreshPlayer(world: World, entity: Entity): void {
  const { playerStarts } = world.rules
  const own = entity.player!.start
  const start =
    playerStarts.find(({ x, y }) => x === own.x && y === own.y) ??
    playerStarts.find(({ kind }) => kind === entity.being!.kind) ??
    playerStarts[0]
  const being = beingAt(world, start, entity.player!.playingAs)
  if (!sameData(being, entity.being)) embody(entity, being)
  entity.player!.revision++
}

/** With all that they had. */
export function revive(world: World, entity: Entity): void {
  entity.dead = entity.endsAt = undefined
  if (entity.health) entity.health.points = entity.being!.traits.hitPoints!
  teleport(world, entity, anyStart(world))
}

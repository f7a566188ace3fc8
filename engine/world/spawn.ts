import { z } from 'zod'
import { entityTraitsSchema, type EntityKind } from './catalog'
import { MAX_COORDINATE } from './coordinates'
import { idSchema } from './ids'

const tileSchema = z.int().min(-MAX_COORDINATE).max(MAX_COORDINATE)

/** Traits that it sets override its kind's. Each is a field of its own, so two edits to one spawn both survive. */
export const spawnSchema = entityTraitsSchema.partial().extend({
  kind: idSchema,
  /** The south-west tile of the entity's box. */
  x: tileSchema,
  y: tileSchema,
  /** Degrees anticlockwise from south. */
  rotation: z.number(),
})
export type Spawn = z.infer<typeof spawnSchema>

export function spawnTraits(spawn: Spawn, kind: EntityKind): EntityKind {
  return {
    ...kind,
    name: spawn.name ?? kind.name,
    speed: spawn.speed ?? kind.speed,
    behaviour: spawn.behaviour ?? kind.behaviour,
    range: spawn.range ?? kind.range,
  }
}

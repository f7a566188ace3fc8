import { z } from 'zod'
import { areaSchema } from '../world/area'
import { entityKindSchema } from '../world/catalog'
import { lineSchema } from '../world/play/dialogue'
import { itemSchema } from '../world/play/item'
import { skillSchema } from '../world/play/skill'
import { spawnSchema } from '../world/spawn'

const byId = <Schema extends z.ZodType>(schema: Schema): z.ZodRecord<z.ZodString, Schema> =>
  z.record(z.string(), schema)

const builtSpawnSchema = spawnSchema.omit({ layer: true, properties: true, route: true }).extend({
  /** One whole round of its route, or for a wave the route once, as places for the south-west tile of its box. */
  waypoints: z
    .array(z.object({ x: z.int(), y: z.int() }))
    .min(1)
    .optional(),
})
export type BuiltSpawn = z.infer<typeof builtSpawnSchema>

const builtLineSchema = lineSchema.omit({ dialogue: true, order: true }).extend({ id: z.string() })
export type BuiltLine = z.infer<typeof builtLineSchema>

const triggerSchema = areaSchema.pick({ points: true, when: true, effects: true })
export type Trigger = z.infer<typeof triggerSchema>

export const gameplaySchema = z.object({
  kinds: byId(entityKindSchema),
  items: byId(itemSchema),
  skills: byId(skillSchema),
  /** Each one's lines, in order. */
  dialogues: byId(z.array(builtLineSchema)),
  /** The areas that do something. */
  triggers: byId(triggerSchema),
  /** Of creatures and of items. */
  spawns: byId(builtSpawnSchema),
  /** Never empty. */
  playerStarts: z.array(builtSpawnSchema).min(1),
})
/** All that a simulation knows besides its tiles. */
export type Gameplay = z.infer<typeof gameplaySchema>

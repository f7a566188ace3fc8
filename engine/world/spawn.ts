import { z } from 'zod'
import { entityTraitsSchema, type EntityKind } from './catalog'
import { MAX_COORDINATE, type Box } from './coordinates'
import { idSchema } from './ids'
import { layerField } from './layer'

export const MAX_SPAWN_COUNT = 100
export const DEFAULT_RESPAWN_SECONDS = 30

const tileSchema = z.int().min(-MAX_COORDINATE).max(MAX_COORDINATE)

/** Traits that it sets override its kind's. Each is a field of its own, so two edits to one spawn both survive. */
export const spawnSchema = z.object({
  kind: idSchema.meta({
    title: 'Kind',
    refers: 'entityKinds',
    description: 'The entity kind that it makes, or the item that lies there.',
  }),
  x: tileSchema.meta({ title: 'X', description: 'The west edge of its tiles.' }),
  y: tileSchema.meta({ title: 'Y', description: 'The south edge of its tiles.' }),
  rotation: z.number().meta({ title: 'Rotation', unit: '°', description: 'Anticlockwise from facing south.' }),
  ...entityTraitsSchema.partial().shape,
  route: idSchema
    .optional()
    .meta({ title: 'Route', refers: 'routes', description: 'What it walks, if it patrols or comes in waves.' }),
  count: z
    .int()
    .min(1)
    .max(MAX_SPAWN_COUNT)
    .optional()
    .meta({ title: 'Count', description: 'How many at a time, or in each wave.' }),
  respawn: z
    .int()
    .min(0)
    .max(86_400)
    .optional()
    .meta({ title: 'Comes back in', unit: 's', description: 'After one dies or is picked up. 0 is never.' }),
  waveEvery: z
    .int()
    .min(1)
    .max(86_400)
    .optional()
    .meta({ title: 'Wave every', unit: 's', description: 'Sends waves, which walk the route once and leave.' }),
  waves: z
    .int()
    .min(1)
    .max(10_000)
    .optional()
    .meta({ title: 'Waves', description: 'How many waves there are. With none, they never end.' }),
  layer: layerField,
})
export type Spawn = z.infer<typeof spawnSchema>

const TRAIT_NAMES = entityTraitsSchema.keyof().options

/** The kind itself, where nothing is overridden. */
export function spawnTraits(spawn: Pick<Spawn, (typeof TRAIT_NAMES)[number]>, kind: EntityKind): EntityKind {
  const overrides = TRAIT_NAMES.map((name) => [name, spawn[name]]).filter(([, value]) => value !== undefined)
  return overrides.length > 0 ? { ...kind, ...Object.fromEntries(overrides) } : kind
}

/** The tiles that its entity starts on. */
export function spawnBox(kinds: ReadonlyMap<string, EntityKind>, { kind, x, y }: Pick<Spawn, 'kind' | 'x' | 'y'>): Box {
  const { width = 1, height = 1 } = kinds.get(kind) ?? {}
  return { x, y, width, height }
}

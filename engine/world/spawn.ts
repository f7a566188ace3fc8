import { z } from 'zod'
import { entityTraitsSchema, type EntityKind } from './catalog'
import { MAX_COORDINATE, type Box } from './coordinates'
import { idSchema } from './ids'
import { layerField } from './layer'
import type { Item } from './play/item'
import { propertiesField } from './properties'

const MAX_SPAWN_COUNT = 100
export const DEFAULT_RESPAWN_SECONDS = 30

const tileSchema = z.int().min(-MAX_COORDINATE).max(MAX_COORDINATE)

/** Traits that it sets override its kind's. Each is a field of its own, so two edits to one spawn both survive. */
export const spawnSchema = z.object({
  kind: idSchema.meta({
    title: 'Kind',
    refers: 'entityKinds',
    refersAlso: 'items',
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
    .meta({ title: 'Count', unset: 1, description: 'How many at a time, in each wave, or in a pile of items.' }),
  respawn: z.int().min(0).max(86_400).optional().meta({
    title: 'Comes back in',
    unit: 's',
    unset: DEFAULT_RESPAWN_SECONDS,
    description: 'After one dies or is picked up. 0 is never.',
  }),
  waveEvery: z.int().min(1).max(86_400).optional().meta({
    title: 'Wave every',
    unit: 's',
    unset: 'No waves',
    description: 'Sends waves, which walk the route once and leave.',
  }),
  waves: z
    .int()
    .min(1)
    .max(10_000)
    .optional()
    .meta({ title: 'Waves', unset: 'Endless', description: 'How many waves there are. With none, they never end.' }),
  properties: propertiesField,
  layer: layerField,
})
export type Spawn = z.infer<typeof spawnSchema>

const TRAIT_NAMES = entityTraitsSchema.keyof().options

/** The kind itself, where nothing is overridden. */
export function spawnTraits(spawn: Pick<Spawn, (typeof TRAIT_NAMES)[number]>, kind: EntityKind): EntityKind {
  const overrides = TRAIT_NAMES.map((name) => [name, spawn[name]]).filter(([, value]) => value !== undefined)
  return overrides.length > 0 ? { ...kind, ...Object.fromEntries(overrides) } : kind
}

interface Spawnables {
  entityKinds: ReadonlyMap<string, EntityKind>
  items: ReadonlyMap<string, Item>
}

/** An entity kind wins over an item with the same id. */
export const spawnKindOf = ({ entityKinds, items }: Spawnables, kind: string): EntityKind | Item | undefined =>
  entityKinds.get(kind) ?? items.get(kind)

/** Where in the catalog a spawn's kind is. */
export function spawnEntry(
  { entityKinds, items }: Spawnables,
  id: string,
): { collection: keyof Spawnables; id: string } {
  return { collection: items.has(id) && !entityKinds.has(id) ? 'items' : 'entityKinds', id }
}

/** The tiles that its entity starts on. */
export function spawnBox(kinds: ReadonlyMap<string, EntityKind>, { kind, x, y }: Pick<Spawn, 'kind' | 'x' | 'y'>): Box {
  const { width = 1, height = 1 } = kinds.get(kind) ?? {}
  return { x, y, width, height }
}

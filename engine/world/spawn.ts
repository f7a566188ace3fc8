import { z } from 'zod'
import { entityTraitsSchema, type EntityKind } from './catalog'
import { MAX_COORDINATE, type Box } from './coordinates'
import { idSchema } from './ids'
import { layerField } from './layer'

const tileSchema = z.int().min(-MAX_COORDINATE).max(MAX_COORDINATE)

/** Traits that it sets override its kind's. Each is a field of its own, so two edits to one spawn both survive. */
export const spawnSchema = z.object({
  kind: idSchema.meta({ title: 'Kind', refers: 'entityKinds', description: 'The entity kind that it makes.' }),
  x: tileSchema.meta({ title: 'X', description: 'The west edge of its tiles.' }),
  y: tileSchema.meta({ title: 'Y', description: 'The south edge of its tiles.' }),
  rotation: z.number().meta({ title: 'Rotation', unit: '°', description: 'Anticlockwise from facing south.' }),
  ...entityTraitsSchema.partial().shape,
  route: idSchema.optional().meta({ title: 'Route', refers: 'routes', description: 'What it walks, if it patrols.' }),
  layer: layerField,
})
export type Spawn = z.infer<typeof spawnSchema>

const TRAIT_NAMES = entityTraitsSchema.keyof().options

export function spawnTraits(spawn: Spawn, kind: EntityKind): EntityKind {
  const overrides = TRAIT_NAMES.map((name) => [name, spawn[name]]).filter(([, value]) => value !== undefined)
  return { ...kind, ...Object.fromEntries(overrides) }
}

/** The tiles that its entity starts on. */
export function spawnBox(kinds: ReadonlyMap<string, EntityKind>, { kind, x, y }: Pick<Spawn, 'kind' | 'x' | 'y'>): Box {
  const { width = 1, height = 1 } = kinds.get(kind) ?? {}
  return { x, y, width, height }
}

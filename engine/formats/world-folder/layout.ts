import { z } from 'zod'
import { nameSchema } from '../../world/catalog'
import { COLLECTIONS, type CollectionName } from '../../world/content'
import { MAX_COORDINATE, MAX_WORLD_SIZE } from '../../world/coordinates'
import { originSchema } from '../../world/landscape/recipe'
import { scenerySchema } from '../../world/scenery'
import { DEFAULT_SETTINGS, settingsSchema } from '../../world/settings'
import { spawnSchema } from '../../world/spawn'
import { plain } from '../descriptor-near-miss'

export const FOLDER_FORMAT = 1
export const WORLD_FILE = 'world.yaml'
export const TERRAIN_FOLDER = 'terrain'
export const ASSET_FOLDER = 'assets'
export const SCHEMA_FOLDER = 'schema'

const edge = z
  .int()
  .min(-MAX_COORDINATE + MAX_WORLD_SIZE)
  .max(MAX_COORDINATE - MAX_WORLD_SIZE)
  .default(0)
const side = z.int().min(1).max(MAX_WORLD_SIZE)
const boundsSchema = z.object({ x: edge, y: edge, width: side, height: side })

export const worldFileSchema = z.object({
  format: z.int().min(1).max(FOLDER_FORMAT),
  name: nameSchema.optional(),
  bounds: boundsSchema.meta({ description: 'In tiles, from the south-west.' }),
  settings: settingsSchema
    .extend({
      timeOfDay: settingsSchema.shape.timeOfDay.default(DEFAULT_SETTINGS.timeOfDay),
      vertexBudget: settingsSchema.shape.vertexBudget.default(DEFAULT_SETTINGS.vertexBudget),
    })
    .optional(),
  origin: originSchema
    .extend({ bounds: boundsSchema })
    .optional()
    .meta({ description: 'How the land was made. Land that is grown around it follows this.' }),
})

export type FiledCollection = Exclude<CollectionName, 'settings' | 'claims'>

/** Left out of a file where an object has them. */
export const USUAL_POSE: Record<string, number | undefined> = { rotation: 0, scale: 1 }

const unturned = { rotation: scenerySchema.shape.rotation.default(0) }
const POSED = {
  scenery: scenerySchema.extend({ ...unturned, scale: scenerySchema.shape.scale.default(1) }),
  spawns: spawnSchema.extend(unturned),
}

export const isPosed = (name: string): name is keyof typeof POSED => name in POSED
export const schemaOf = (name: FiledCollection): z.ZodType<object> => (isPosed(name) ? POSED[name] : COLLECTIONS[name])

/** Without `.yaml`. */
export const FILE_OF: Record<FiledCollection, string> = {
  grounds: 'catalog/grounds',
  models: 'catalog/models',
  renderables: 'catalog/renderables',
  sceneryKinds: 'catalog/scenery-kinds',
  entityKinds: 'catalog/entity-kinds',
  items: 'catalog/items',
  skills: 'catalog/skills',
  dialogues: 'catalog/dialogues',
  lines: 'catalog/lines',
  prefabs: 'catalog/prefabs',
  layers: 'layers',
  scenery: 'scenery',
  spawns: 'spawns',
  areas: 'areas',
  routes: 'routes',
}

export const FILED_COLLECTIONS = Object.keys(FILE_OF) as FiledCollection[]

/** Whatever the case of its name, and with `.yml` too. */
export function collectionOfFile(path: string): FiledCollection | undefined {
  const stem = /^(.*)\.ya?ml$/i.exec(path)?.[1]
  return FILED_COLLECTIONS.find((name) => plain(FILE_OF[name]) === plain(stem ?? ''))
}

const OTHER_PARTS = /^(world\.ya?ml|terrain\/-?\d+_-?\d+\.terrain|assets\/[0-9a-f]{64}\.(model|texture|pixels))$/i

/** Whether reading the folder would take the file for part of the world. */
export const isFolderPart = (path: string): boolean => OTHER_PARTS.test(path) || collectionOfFile(path) !== undefined

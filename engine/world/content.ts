import type { z } from 'zod'
import { areaSchema } from './area'
import type { Hash } from './blobs'
import { entityKindSchema, groundSchema, modelAssetSchema, renderableSchema, sceneryKindSchema } from './catalog'
import { claimSchema } from './claim'
import type { Origin } from './landscape/recipe'
import { layerSchema } from './layer'
import { dialogueSchema, lineSchema } from './play/dialogue'
import { itemSchema } from './play/item'
import { skillSchema } from './play/skill'
import { prefabSchema } from './prefab'
import { routeSchema } from './route'
import { scenerySchema } from './scenery'
import { DEFAULT_SETTINGS, SETTINGS_ID, settingsSchema, type Settings } from './settings'
import { spawnSchema } from './spawn'

/** Every kind of object that a world holds. */
export const COLLECTIONS = {
  settings: settingsSchema,
  grounds: groundSchema,
  models: modelAssetSchema,
  renderables: renderableSchema,
  sceneryKinds: sceneryKindSchema,
  entityKinds: entityKindSchema,
  items: itemSchema,
  skills: skillSchema,
  dialogues: dialogueSchema,
  lines: lineSchema,
  prefabs: prefabSchema,
  layers: layerSchema,
  scenery: scenerySchema,
  spawns: spawnSchema,
  areas: areaSchema,
  routes: routeSchema,
  claims: claimSchema,
}

export type CollectionName = keyof typeof COLLECTIONS
export const COLLECTION_NAMES = Object.keys(COLLECTIONS) as CollectionName[]
export type ObjectOf<Name extends CollectionName> = z.infer<(typeof COLLECTIONS)[Name]>

export type Content = { readonly [Name in CollectionName]: ReadonlyMap<string, ObjectOf<Name>> }

/** A whole world at one moment, with every patch baked. */
export interface Snapshot {
  terrain: Hash
  /** How its land was made, which land that is grown around it follows. */
  origin?: Origin
  content: Content
}

export function emptyContent(): Content {
  return Object.fromEntries(COLLECTION_NAMES.map((name) => [name, new Map()])) as unknown as Content
}

export const PLACED_COLLECTIONS = ['scenery', 'spawns', 'areas', 'routes'] as const
export type PlacedCollection = (typeof PLACED_COLLECTIONS)[number]
export const isPlaced = (name: string): name is PlacedCollection => PLACED_COLLECTIONS.some((placed) => placed === name)

/** Something that has a place in the world, and can be selected. */
export interface ObjectRef {
  collection: PlacedCollection
  id: string
}

export function settingsOf(content: Pick<Content, 'settings'>): Settings {
  return content.settings.get(SETTINGS_ID) ?? DEFAULT_SETTINGS
}

const MOST_ISSUES = 10
const LONGEST_ISSUE = 150

/** Says in one line what a schema refused. */
export function describeIssues({ issues }: z.ZodError): string {
  const told = issues.slice(0, MOST_ISSUES).map(({ path, message }) => {
    const text = path.length ? `${path.join('.').slice(0, LONGEST_ISSUE)}: ${message}` : message
    return text.replaceAll('\n', ' ').slice(0, 3 * LONGEST_ISSUE)
  })
  return [...told, ...(issues.length > told.length ? [`and ${issues.length - told.length} more`] : [])].join('; ')
}

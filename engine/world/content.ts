import type { z } from 'zod'
import type { Hash } from './blobs'
import { entityKindSchema, groundSchema, modelAssetSchema, renderableSchema, sceneryKindSchema } from './catalog'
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
  scenery: scenerySchema,
  spawns: spawnSchema,
}

export type CollectionName = keyof typeof COLLECTIONS
export const COLLECTION_NAMES = Object.keys(COLLECTIONS) as CollectionName[]
export type ObjectOf<Name extends CollectionName> = z.infer<(typeof COLLECTIONS)[Name]>

export type Content = { readonly [Name in CollectionName]: ReadonlyMap<string, ObjectOf<Name>> }

/** A whole world at one moment, with every patch baked. */
export interface Snapshot {
  terrain: Hash
  content: Content
}

/** Something that stands in the world. */
export interface ObjectRef {
  collection: 'scenery' | 'spawns'
  id: string
}

export function settingsOf(content: Pick<Content, 'settings'>): Settings {
  return content.settings.get(SETTINGS_ID) ?? DEFAULT_SETTINGS
}

/** Says in one line what a schema refused. */
export function describeIssues(error: z.ZodError): string {
  return error.issues.map(({ path, message }) => (path.length ? `${path.join('.')}: ${message}` : message)).join('; ')
}

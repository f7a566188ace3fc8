import type * as Y from 'yjs'
import { z } from 'zod'
import { COLLECTION_NAMES, COLLECTIONS, describeIssues, type CollectionName, type Content } from '../world/content'
import { idSchema } from '../world/ids'
import type { Fields, ObjectChange, Signature } from './edit'

/** Stored as a field, but in no schema, so it is no part of an object's value: undo, copies and builds never see it. */
const SIGNED = 'signed'
const signatureSchema = z.object({
  by: z.string().max(200),
  at: z
    .int()
    .min(0)
    .max(2 ** 32),
})

export const splitKey = (key: string): [id: string, field?: string] => {
  const slash = key.indexOf('/')
  return slash < 0 ? [key] : [key.slice(0, slash), key.slice(slash + 1)]
}

export function withFields(value: unknown, fields: Fields): Fields {
  const merged = Object.entries({ ...(value as Fields), ...fields })
  return Object.fromEntries(merged.filter(([, field]) => field !== null && field !== undefined))
}

/**
 * One root map, read as objects. An object is a plain value under its id, and a field that was edited since is under
 * `id/field`, so that edits to different fields never collide.
 */
export class Collection {
  readonly values = new Map<string, Fields>()
  /** Why an object is left out, or shown without its edits. */
  readonly malformed = new Map<string, string>()
  private readonly editedFields = new Map<string, Set<string>>()
  private map!: Y.Map<unknown>

  constructor(private readonly name: CollectionName) {}

  /** Reads a document in place of the one before. Returns the ids that may have changed. */
  attach(doc: Y.Doc): Set<string> {
    this.map = doc.getMap(this.name)
    this.editedFields.clear()
    return this.refresh([...this.values.keys(), ...this.malformed.keys(), ...this.map.keys()])
  }

  /** Takes the keys of the map that changed, and returns their objects' ids. */
  refresh(keys: Iterable<string>): Set<string> {
    const ids = new Set<string>()
    for (const key of keys) {
      const [id, field] = splitKey(key)
      ids.add(id)
      if (field === undefined) continue
      const fields = this.editedFields.get(id) ?? new Set()
      if (this.map.has(key)) fields.add(field)
      else fields.delete(field)
      if (fields.size > 0) this.editedFields.set(id, fields)
      else this.editedFields.delete(id)
    }
    for (const id of ids) this.read(id)
    return ids
  }

  signatureOf(id: string): Signature | undefined {
    const signed = this.map.get(`${id}/${SIGNED}`) ?? (this.map.get(id) as Fields | undefined)?.[SIGNED]
    return signatureSchema.safeParse(signed).data
  }

  write(change: ObjectChange): void {
    const { id } = change
    if (change.op === 'set') {
      for (const [field, value] of Object.entries(change.fields)) this.map.set(`${id}/${field}`, value ?? null)
      const [{ signed }, last] = [change, this.signatureOf(id)]
      if (signed && (signed.by !== last?.by || signed.at !== last.at)) this.map.set(`${id}/${SIGNED}`, signed)
      return
    }
    for (const field of this.editedFields.get(id) ?? []) this.map.delete(`${id}/${field}`)
    if (change.op === 'put') this.map.set(id, withFields(change.value, { [SIGNED]: change.signed }))
    else this.map.delete(id)
  }

  private read(id: string): void {
    this.values.delete(id)
    this.malformed.delete(id)
    if (!this.map.has(id)) return
    if (!idSchema.safeParse(id).success) return void this.malformed.set(id, 'its id is not allowed')

    const schema = COLLECTIONS[this.name]
    const base = this.map.get(id)
    const edited = this.editedFields.get(id)
    const fields = edited && Object.fromEntries([...edited].map((field) => [field, this.map.get(`${id}/${field}`)]))
    const whole = schema.safeParse(fields ? withFields(base, fields) : base)
    if (!whole.success) this.malformed.set(id, describeIssues(whole.error))
    const value = whole.data ?? schema.safeParse(base).data
    if (value) this.values.set(id, value)
  }
}

export type Collections = Record<CollectionName, Collection>

export function mapCollections<T>(make: (name: CollectionName) => T): Record<CollectionName, T> {
  return Object.fromEntries(COLLECTION_NAMES.map((name) => [name, make(name)])) as Record<CollectionName, T>
}

export function openCollections(doc: Y.Doc): Collections {
  const collections = mapCollections((name) => new Collection(name))
  for (const collection of Object.values(collections)) collection.attach(doc)
  return collections
}

/** Each value has passed its collection's schema. */
export function contentOf(collections: Collections): Content {
  return mapCollections((name) => collections[name].values) as unknown as Content
}

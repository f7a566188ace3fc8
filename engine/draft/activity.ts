import * as Y from 'yjs'
import { COLLECTION_NAMES, COLLECTIONS, isPlaced, type CollectionName } from '../world/content'
import type { Box, Point } from '../world/coordinates'
import { patchFormat, type PatchRecord } from '../world/patch'
import { extentOf } from '../world/polygon'
import { sameData } from '../world/same-data'
import { rotate, type Scenery } from '../world/scenery'
import { describeDeeds, withPlace, type Deed, type ObjectDeed } from '../world/activity-words'
import { mapCollections, withFields } from './collection'
import type { Fields, ObjectKey } from './edit'

type ChangedKeys = Y.YMapEvent<unknown>['keys']

const MOST_PARENTS = 32
const KINDS_OF: Partial<Record<CollectionName, CollectionName[]>> = {
  scenery: ['prefabs', 'sceneryKinds'],
  spawns: ['entityKinds', 'items'],
}

/** One object, from when this author first touched it. The name '' stands for its whole value. */
interface Touched extends ObjectKey {
  was: Map<string, unknown>
  removed: boolean
  deed?: ObjectDeed
}

const asFields = (value: unknown): Fields | undefined =>
  typeof value === 'object' && value ? (value as Fields) : undefined

function patchDeed({ patch, undoes }: PatchRecord): string {
  if (undoes !== undefined) return 'took back work on the ground'
  if (patch.kind === 'paint') return patch.layer === 'grounds' ? 'painted ground' : 'painted permissions'
  const [up, down] = patch.kind === 'add' ? [patch.deltas.some((d) => d > 0), patch.deltas.some((d) => d < 0)] : []
  return up === down ? 'shaped ground' : up ? 'raised ground' : 'lowered ground'
}

/**
 * What one author has done in one spell of work, net: an oak that is placed and then dragged about is one placed oak. Taking
 * note only keeps references, and all the reading is left to `digest`.
 */
export class Activity {
  places: Box[] = []
  private readonly changedKeys: [CollectionName, ChangedKeys][] = []
  private readonly updates: Uint8Array[] = []
  private readonly touched = new Map<string, Touched>()
  private readonly groundDeeds = new Set<string>()

  constructor(private readonly doc: Y.Doc) {}

  /** How many it has touched, as far as it has been digested. */
  get objects(): number {
    return this.touched.size
  }

  noteKeys(collection: CollectionName, keys: ChangedKeys): void {
    this.changedKeys.push([collection, keys])
  }

  noteUpdate(update: Uint8Array): void {
    this.updates.push(update)
  }

  /** Reads what has been noted. It yields after each small piece of work, so that its caller can let others run. */
  *digest(): Generator<void> {
    for (const update of this.updates.splice(0)) {
      for (const struct of Y.decodeUpdate(update).structs)
        if (struct instanceof Y.Item && struct.content instanceof Y.ContentBinary)
          this.readPatch(struct.content.content)
      yield
    }
    const stale = new Set<Touched>()
    for (const [collection, keys] of this.changedKeys.splice(0))
      for (const [key, { action, oldValue }] of keys) {
        const [id, field = ''] = key.split('/')
        const object = this.touched.get(`${collection}/${id}`) ?? { collection, id, was: new Map(), removed: false }
        this.touched.set(`${collection}/${id}`, object)
        if (!object.was.has(field)) object.was.set(field, oldValue)
        if (field === '') object.removed = action === 'delete'
        stale.add(object)
        yield
      }
    for (const object of stale) yield this.readObject(object)
  }

  /** Such as "raised ground and placed 12 oaks". Empty if it has all come to nothing. */
  describe(): string {
    const deeds: Deed[] = [...this.groundDeeds]
    for (const { deed } of this.touched.values()) if (deed) deeds.push(deed)
    return describeDeeds(deeds)
  }

  private readPatch(bytes: Uint8Array): void {
    try {
      const record = patchFormat.decode(bytes)
      this.groundDeeds.add(patchDeed(record))
      this.places = withPlace(this.places, record.patch.box)
    } catch {
      // A damaged patch changes nothing.
    }
  }

  private readObject(object: Touched): void {
    const { collection, id, was, removed } = object
    const map = this.doc.getMap(collection)
    const base = asFields(was.has('') ? was.get('') : map.get(id))
    const old = Object.fromEntries([...was].filter(([name, value]) => name !== '' && value !== undefined))
    const now = removed ? undefined : this.valueOf(collection, id)
    // Someone else has removed it since, so what was last read of it stands.
    if (!removed && !now) return
    const untouched = Object.keys(now ?? {}).filter((name) => !was.has('') && !was.has(name))
    const before =
      base && withFields(base, { ...Object.fromEntries(untouched.map((name) => [name, now![name]])), ...old })
    const [from, to] = [before, now].map((value) => COLLECTIONS[collection].safeParse(value).data as Fields | undefined)
    const changed = Object.keys({ ...from, ...to }).filter((name) => !sameData(from?.[name], to?.[name]))
    const value = to ?? from
    object.deed =
      value && changed.length > 0
        ? { collection, verb: verbOf(from, to, changed), name: this.nameOf(collection, value) }
        : undefined
    if (object.deed && isPlaced(collection)) this.places = withPlace(this.places, this.placeOf(value!))
  }

  private valueOf(collection: CollectionName, id: string): Fields | undefined {
    const map = this.doc.getMap(collection)
    const base = asFields(map.get(id))
    if (!base) return undefined
    const fields: Fields = {}
    for (const name of FIELD_NAMES[collection]) {
      const field = map.get(`${id}/${name}`)
      if (field !== undefined) fields[name] = field
    }
    return withFields(base, fields)
  }

  /** Its kind's name, or its own if it has no kind. */
  private nameOf(collection: CollectionName, value: Fields): string | undefined {
    const kind = KINDS_OF[collection]?.map((catalog) => this.valueOf(catalog, value.kind as string)).find(Boolean)
    const name = kind?.name ?? value.kind ?? value.name
    return typeof name === 'string' ? name.slice(0, 80) : undefined
  }

  private placeOf(value: Fields): Box {
    if ('points' in value) return extentOf(value.points as Point[])
    let { x, y, parent } = value as Scenery
    for (let depth = 0; parent !== undefined && depth < MOST_PARENTS; depth++) {
      const above = COLLECTIONS.scenery.safeParse(this.valueOf('scenery', parent)).data
      if (!above) break
      const offset = rotate({ x, y }, above.rotation)
      ;[x, y, parent] = [above.x + offset.x, above.y + offset.y, above.parent]
    }
    return { x, y, width: 1, height: 1 }
  }
}

const FIELD_NAMES = mapCollections((name) => {
  const schema = COLLECTIONS[name]
  return [...new Set(('options' in schema ? schema.options : [schema]).flatMap(({ shape }) => Object.keys(shape)))]
})

function verbOf(before: Fields | undefined, after: Fields | undefined, changed: string[]): ObjectDeed['verb'] {
  if (!before || !after) return before ? 'removed' : 'added'
  if (changed.every((name) => name === 'rotation')) return 'turned'
  return changed.every((name) => ['x', 'y', 'rotation', 'points'].includes(name)) ? 'moved' : 'changed'
}

/** Hands the objects that an update changes to the activity that it was applied for, as its transaction's origin. */
export function watchActivity(doc: Y.Doc): void {
  for (const name of COLLECTION_NAMES)
    if (name !== 'claims')
      doc.getMap(name).observe((event, { origin }) => {
        if (origin instanceof Activity) origin.noteKeys(name, event.keys)
      })
}

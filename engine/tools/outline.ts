import type { Draft } from '../draft/draft'
import { kindNameOf, nameOf } from '../draft/objects'
import { isPlaced, PLACED_COLLECTIONS, type ObjectRef, type PlacedCollection } from '../world/content'
import { Signal } from '../world/signal'
import type { Layers } from './layers'
import { keyOf } from './selection'

export type OutlineRow = {
  key: string
  /** From 1. */
  level: number
  /** Undefined where there is nothing under it. */
  open?: boolean
} & (
  | { type: 'layer'; layer: string; count: number }
  | { type: 'kind'; name: string; members: Iterable<ObjectRef>; count: number }
  | { type: 'object'; ref: ObjectRef }
)

/** What decides an object's row. */
interface Entry extends ObjectRef {
  key: string
  layer: string
  /** Empty for an area or a route. */
  kind: string
  name?: string
  parent?: string
}

/** Fewer of one kind than this are listed without a heading. */
const GROUPED_FROM = 4
/** More followers than this deep are listed no further in. */
const DEEPEST_LEVEL = 8

const layerKey = (layer: string): string => `layer ${layer}`
const kindKey = ({ layer, collection, kind }: Entry): string => `kind ${layer} ${collection} ${kind}`

/** The world's objects as a tree: layers, then kinds, then objects and what follows them. Moving things costs it nothing. */
export class Outline {
  /** The rows may differ. */
  readonly changed = new Signal()
  private readonly entries = new Map<string, Entry>()
  private readonly kinds = new Map<string, Set<Entry>>()
  /** Layers start open, and all else closed. */
  private readonly toggled = new Set<string>()
  /** Opened only to show one object, and closed again for the next. */
  private revealed: string[] = []
  private search = ''
  private cached?: OutlineRow[]

  constructor(
    private readonly draft: Draft,
    private readonly layers: Layers,
  ) {
    this.readAll()
    draft.objectsChanged.listen(({ collection, ids }) => {
      if (isPlaced(collection)) for (const id of ids) this.read(collection, id)
      else if (collection === 'layers') this.readAll()
      if (['layers', 'sceneryKinds', 'entityKinds', 'items', 'prefabs'].includes(collection)) this.cached = undefined
    })
    draft.changed.listen(() => this.cached || this.changed.emit())
  }

  get rows(): OutlineRow[] {
    return (this.cached ??= this.list())
  }

  get searchText(): string {
    return this.search
  }

  /** Keeps the objects whose name or kind holds every word. */
  find(text: string): void {
    this.search = text
    this.refresh()
  }

  toggle(key: string): void {
    if (!this.toggled.delete(key)) this.toggled.add(key)
    this.revealed = this.revealed.filter((other) => other !== key)
    this.refresh()
  }

  /** Opens whatever hides the object's row, and returns its index. */
  reveal(ref: ObjectRef): number {
    const before = [...this.toggled].sort().join()
    for (const key of this.revealed.splice(0)) this.toggled.delete(key)
    const open = (key: string): void => void (this.toggled.has(key) || (this.toggled.add(key), this.revealed.push(key)))
    let entry = this.entries.get(keyOf(ref))
    for (let leader; entry && (leader = this.leaderOf(entry)); entry = leader) open(leader.key)
    if (entry) open(kindKey(entry))
    if (entry) this.toggled.delete(layerKey(entry.layer))
    if ([...this.toggled].sort().join() !== before) this.refresh()
    const key = keyOf(ref)
    return this.rows.findIndex((row) => row.key === key)
  }

  membersOf(layer: string): ObjectRef[] {
    return [...this.entries.values()].filter((entry) => entry.layer === layer).map(refOf)
  }

  private refresh(): void {
    this.cached = undefined
    this.changed.emit()
  }

  private readAll(): void {
    for (const collection of PLACED_COLLECTIONS)
      for (const id of this.draft.content[collection].keys()) this.read(collection, id)
  }

  private read(collection: PlacedCollection, id: string): void {
    const key = keyOf({ collection, id })
    const before = this.entries.get(key)
    const value: Partial<Entry> | undefined = this.draft.content[collection].get(id)
    const entry = value && {
      collection,
      id,
      key,
      layer: this.layers.holding(collection, value.layer),
      kind: value.kind ?? '',
      name: value.name,
      parent: value.parent,
    }
    if (
      before &&
      entry &&
      (['layer', 'kind', 'name', 'parent'] as const).every((field) => before[field] === entry[field])
    )
      return
    this.cached = undefined
    if (before) this.kinds.get(kindKey(before))!.delete(before)
    if (!entry) return void this.entries.delete(key)
    this.entries.set(key, entry)
    this.kinds.set(kindKey(entry), (this.kinds.get(kindKey(entry)) ?? new Set<Entry>()).add(entry))
  }

  private leaderOf({ id, parent }: Entry): Entry | undefined {
    const follows = parent !== undefined && !this.draft.scenery.detached.has(id)
    return follows ? this.entries.get(keyOf({ collection: 'scenery', id: parent })) : undefined
  }

  private list(): OutlineRow[] {
    const words = this.search.toLowerCase().split(/\s+/).filter(Boolean)
    const byLayer = new Map<string, { count: number; groups: { name: string; members: Entry[] }[] }>()
    for (const all of this.kinds.values()) {
      const [first] = all
      if (!first) continue
      const name = kindNameOf(this.draft, first)
      const wanted = words.filter((word) => !name.toLowerCase().includes(word))
      const matches = (entry: Entry): boolean => wanted.every((word) => entry.name?.toLowerCase().includes(word))
      const members = [...all].filter(words.length > 0 ? matches : (entry) => !this.leaderOf(entry))
      const layer = byLayer.get(first.layer) ?? { count: 0, groups: [] }
      layer.count += words.length > 0 ? members.length : all.size
      if (members.length > 0) layer.groups.push({ name, members })
      byLayer.set(first.layer, layer)
    }

    const rows: OutlineRow[] = []
    for (const [layer] of this.layers.all) {
      const { count = 0, groups = [] } = byLayer.get(layer) ?? {}
      if (words.length > 0 && count === 0) continue
      const open = !this.toggled.has(layerKey(layer))
      rows.push({
        type: 'layer',
        key: layerKey(layer),
        level: 1,
        open: groups.length > 0 ? open : undefined,
        layer,
        count,
      })
      for (const { name, members } of open ? groups.sort((a, b) => a.name.localeCompare(b.name)) : []) {
        const key = kindKey(members[0])
        const grouped = name !== '' && members.length >= GROUPED_FROM
        const shown = !grouped || this.toggled.has(key)
        if (grouped) rows.push({ type: 'kind', key, level: 2, open: shown, name, members, count: members.length })
        if (shown) this.listObjects(rows, members, grouped ? 3 : 2, words.length === 0)
      }
    }
    return rows
  }

  /** Those with names of their own come first. */
  private listObjects(rows: OutlineRow[], members: Entry[], firstLevel: number, withFollowers: boolean): void {
    const named = members
      .filter(({ name }) => name)
      .sort((a, b) => a.name!.localeCompare(b.name!, 'en', { numeric: true }))
    for (const top of [...named, ...members.filter(({ name }) => !name)])
      for (const waiting = [{ entry: top, level: firstLevel }]; waiting.length > 0;) {
        const { entry, level } = waiting.pop()!
        const followers = withFollowers && entry.collection === 'scenery' ? this.draft.scenery.childrenOf(entry.id) : []
        const open = followers.length > 0 ? this.toggled.has(entry.key) : undefined
        rows.push({ type: 'object', key: entry.key, level: Math.min(level, DEEPEST_LEVEL), open, ref: entry })
        for (const id of open ? followers.reverse() : [])
          waiting.push({ entry: this.entries.get(keyOf({ collection: 'scenery', id }))!, level: level + 1 })
      }
  }

  /** What a row is called. */
  nameOf(row: OutlineRow): string {
    return row.type === 'layer'
      ? (this.layers.get(row.layer)?.name ?? '')
      : row.type === 'kind'
        ? row.name
        : nameOf(this.draft, row.ref)
  }

  /** The objects that a row stands for. */
  objectsOf(row: OutlineRow): ObjectRef[] {
    return row.type === 'layer'
      ? this.membersOf(row.layer)
      : row.type === 'kind'
        ? [...row.members].map(refOf)
        : [refOf(row.ref)]
  }
}

const refOf = ({ collection, id }: ObjectRef): ObjectRef => ({ collection, id })

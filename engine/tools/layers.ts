import type { Draft } from '../draft/draft'
import type { ObjectChange } from '../draft/edit'
import { PLACED_COLLECTIONS, type ObjectRef, type PlacedCollection } from '../world/content'
import type { Layer } from '../world/layer'
import { Signal } from '../world/signal'

const STANDARD: Record<PlacedCollection, Layer> = {
  scenery: { name: 'Scenery' },
  spawns: { name: 'Spawns' },
  areas: { name: 'Areas' },
  routes: { name: 'Routes' },
}

/**
 * An object with no layer, or whose layer is gone, is in the standard one that has its collection's name. A lock is in the
 * draft, for everyone. Hiding is mine alone, so that tidying my view changes nobody else's.
 */
export class Layers {
  readonly changed = new Signal()
  hidden: ReadonlySet<string> = new Set()
  private chosen?: string

  constructor(private readonly draft: Draft) {}

  /** The team's own by name, then the standard ones. */
  get all(): [id: string, layer: Layer][] {
    const own = [...this.draft.content.layers].filter(([id]) => !this.isStandard(id))
    return [
      ...own.sort(([a, first], [b, second]) => first.name.localeCompare(second.name) || (a < b ? -1 : 1)),
      ...PLACED_COLLECTIONS.map((id): [string, Layer] => [id, this.get(id)!]),
    ]
  }

  /** Where new objects go. Undefined for their standard layer. */
  get active(): string | undefined {
    return this.chosen !== undefined && this.draft.content.layers.has(this.chosen) ? this.chosen : undefined
  }

  get(id: string): Layer | undefined {
    return this.draft.content.layers.get(id) ?? (this.isStandard(id) ? STANDARD[id as PlacedCollection] : undefined)
  }

  of({ collection, id }: ObjectRef): string {
    return this.holding(collection, this.draft.content[collection].get(id)?.layer)
  }

  holding(collection: PlacedCollection, layer: string | undefined): string {
    return layer !== undefined && this.draft.content.layers.has(layer) ? layer : collection
  }

  isHidden(ref: ObjectRef): boolean {
    return this.hidden.size > 0 && this.hidden.has(this.of(ref))
  }

  isLocked(ref: ObjectRef): boolean {
    return this.get(this.of(ref))?.locked ?? false
  }

  /** Whether a click or an eraser can reach it. */
  canTouch(ref: ObjectRef): boolean {
    return !this.isHidden(ref) && !this.isLocked(ref)
  }

  /** Why nothing new of that collection can be placed just now. */
  whyClosed(collection: PlacedCollection): string | undefined {
    const id = this.active ?? collection
    const { name, locked } = this.get(id)!
    return locked ? `The layer ${name} is locked.` : this.hidden.has(id) ? `The layer ${name} is hidden.` : undefined
  }

  activate(id: string | undefined): void {
    this.chosen = id !== undefined && this.isStandard(id) ? undefined : id
    this.changed.emit()
  }

  hide(ids: Iterable<string>): void {
    this.hidden = new Set(ids)
    this.changed.emit()
  }

  /** The team's own can be renamed and removed. */
  isStandard(id: string): boolean {
    return Object.hasOwn(STANDARD, id)
  }

  /** A standard layer is written only once it differs. */
  edit(id: string, fields: Partial<Layer>): ObjectChange {
    return this.draft.content.layers.has(id)
      ? { op: 'set', collection: 'layers', id, fields }
      : { op: 'put', collection: 'layers', id, value: { ...this.get(id), ...fields } }
  }
}

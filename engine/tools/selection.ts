import type { Draft } from '../draft/draft'
import type { ObjectRef } from '../world/content'
import { Signal } from '../world/signal'
import type { Layers } from './layers'

export const keyOf = ({ collection, id }: ObjectRef): string => `${collection}/${id}`

type Lists = { revision: number } & Partial<Record<'objects' | 'unlocked' | 'leaders', ObjectRef[]>>

/** Each list is the same array until the selection or the world's objects change, so that every frame may ask for it. */
export class Selection {
  readonly changed = new Signal()
  private chosen = new Map<string, ObjectRef>()
  private cache?: Lists

  constructor(
    private readonly draft: Draft,
    private readonly layers: Layers,
  ) {}

  /** One that has been deleted is left out, and is back if the deletion is undone. */
  get objects(): ObjectRef[] {
    return (this.lists.objects ??= [...this.chosen.values()].filter((ref) => this.draft.valueOf(ref)))
  }

  /** Those that may be changed. */
  get unlocked(): ObjectRef[] {
    return (this.lists.unlocked ??= this.objects.filter((ref) => !this.layers.isLocked(ref)))
  }

  /** Leaves out what is locked, and scenery that follows other selected scenery, which would otherwise move twice. */
  get leaders(): ObjectRef[] {
    const { content, scenery } = this.draft
    const followed = (id: string): string | undefined =>
      scenery.detached.has(id) ? undefined : content.scenery.get(id)?.parent
    return (this.lists.leaders ??= this.unlocked.filter(({ collection, id }) => {
      if (collection !== 'scenery') return true
      for (let parent = followed(id); parent !== undefined; parent = followed(parent))
        if (this.has({ collection, id: parent }) && !this.layers.isLocked({ collection, id: parent })) return false
      return true
    }))
  }

  has(ref: ObjectRef): boolean {
    return this.chosen.has(keyOf(ref))
  }

  set(refs: ObjectRef[]): void {
    this.chosen = new Map(refs.map((ref) => [keyOf(ref), ref]))
    this.announce()
  }

  toggle(ref: ObjectRef): void {
    if (!this.chosen.delete(keyOf(ref))) this.chosen.set(keyOf(ref), ref)
    this.announce()
  }

  private get lists(): Lists {
    const { revision } = this.draft
    if (this.cache?.revision !== revision) this.cache = { revision }
    return this.cache
  }

  private announce(): void {
    this.cache = undefined
    this.changed.emit()
  }
}

import type { Draft } from '../draft/draft'
import type { ObjectRef } from '../world/content'
import { Signal } from '../world/signal'
import type { Layers } from './layers'

const keyOf = ({ collection, id }: ObjectRef): string => `${collection}/${id}`

export class Selection {
  readonly changed = new Signal()
  private chosen = new Map<string, ObjectRef>()

  constructor(
    private readonly draft: Draft,
    private readonly layers: Layers,
  ) {}

  /** One that has been deleted is left out, and is back if the deletion is undone. */
  get objects(): ObjectRef[] {
    return [...this.chosen.values()].filter((ref) => this.draft.valueOf(ref))
  }

  /** Those that may be changed. */
  get unlocked(): ObjectRef[] {
    return this.objects.filter((ref) => !this.layers.isLocked(ref))
  }

  has(ref: ObjectRef): boolean {
    return this.chosen.has(keyOf(ref))
  }

  set(refs: ObjectRef[]): void {
    this.chosen = new Map(refs.map((ref) => [keyOf(ref), ref]))
    this.changed.emit()
  }

  toggle(ref: ObjectRef): void {
    if (!this.chosen.delete(keyOf(ref))) this.chosen.set(keyOf(ref), ref)
    this.changed.emit()
  }

  /** Leaves out what is locked, and scenery that follows other selected scenery, which would otherwise move twice. */
  get leaders(): ObjectRef[] {
    const { content, scenery } = this.draft
    const followed = (id: string): string | undefined =>
      scenery.detached.has(id) ? undefined : content.scenery.get(id)?.parent
    return this.unlocked.filter(({ collection, id }) => {
      if (collection !== 'scenery') return true
      for (let parent = followed(id); parent !== undefined; parent = followed(parent))
        if (this.has({ collection, id: parent })) return false
      return true
    })
  }
}

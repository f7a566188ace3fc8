import type { ObjectNews } from '@/engine/build/checks/watched-world'
import { STORED_COLLECTIONS } from '@/engine/build/stored-snapshot'
import { readTerrainRoot } from '@/engine/draft/document'
import type { Draft } from '@/engine/draft/draft'
import type { CollectionName } from '@/engine/world/content'
import type { ToChecker } from './check-messages'

/** Copying this many to a worker takes a few milliseconds, so a large world's first check drops no frame. */
const OBJECTS_AT_ONCE = 2000

/** Keeps track of what one worker has yet to be told of a draft. */
export class CheckFeed {
  readonly stop: () => void
  private readonly untold: Map<CollectionName, Set<string>>
  /** The draft's list is a new one whenever the terrain's part of the document changes, by a bake too. */
  private patchesTold?: Draft['unbakedPatches']

  constructor(
    private readonly draft: Draft,
    private readonly world: string,
  ) {
    this.untold = new Map(STORED_COLLECTIONS.map((name) => [name, new Set(draft.content[name].keys())]))
    this.stop = draft.objectsChanged.listen(({ collection, ids }) => {
      for (const id of ids) this.untold.get(collection)?.add(id)
    })
  }

  get behind(): boolean {
    return [...this.untold.values()].some(({ size }) => size > 0) || this.patchesTold !== this.draft.unbakedPatches
  }

  /** The one that brings the worker up to date asks for a check. */
  nextMessage(): ToChecker {
    const { draft, world } = this
    const objects: ObjectNews[] = []
    for (const [collection, ids] of this.untold)
      for (const id of ids) {
        if (objects.length === OBJECTS_AT_ONCE) return { world, objects }
        objects.push({ collection, id, after: draft.valueOf({ collection, id }) })
        ids.delete(id)
      }
    this.patchesTold = draft.unbakedPatches
    const land = { root: readTerrainRoot(draft.doc), patches: draft.unbakedPatches }
    return { world, objects, check: { land, damage: draft.damage } }
  }
}

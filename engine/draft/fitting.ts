import type * as Y from 'yjs'
import { HASH_PATTERN, type Hash, type ReadBlob } from '../world/blobs'
import type { Ground } from '../world/catalog'
import { COLLECTIONS, describeIssues, type CollectionName } from '../world/content'
import { boxContains, boxesOverlap, cornersOf, type Box } from '../world/coordinates'
import type { Patch } from '../world/patch'
import { StoredTerrain } from '../world/stored-terrain'
import { mapCollections, openCollections, withFields } from './collection'
import { readTerrainRoot } from './document'
import { objectChangesIn, type Change, type Edit, type Fields, type ObjectChange } from './edit'

export interface WorldBlobs {
  read: ReadBlob
  /** As the studio has it now, whatever a cache holds. */
  has(hash: Hash): Promise<boolean>
}

/** The fields that name something which an object cannot do without, and where that may be. */
const NEEDS: Partial<Record<CollectionName, Record<string, CollectionName[]>>> = {
  scenery: { kind: ['sceneryKinds', 'prefabs'], parent: ['scenery'] },
  spawns: { kind: ['entityKinds', 'items'] },
  renderables: { base: ['renderables'], models: ['models'] },
  sceneryKinds: { renderable: ['renderables'] },
  entityKinds: { renderable: ['renderables'] },
  items: { renderable: ['renderables'] },
}

const OUTSIDE = 'It is outside the world.'

const writtenBy = (change: ObjectChange): Fields =>
  change.op === 'put' ? change.value : change.op === 'set' ? change.fields : {}

function artOf(change: ObjectChange): Hash[] {
  const { hash, texture } = writtenBy(change) as { hash?: unknown; texture?: Ground['texture'] }
  const named = [hash, texture?.colour, texture?.normal, texture?.roughness]
  return named.filter((name): name is Hash => typeof name === 'string' && HASH_PATTERN.test(name))
}

/** Tries edits that were made on some other state of a world, one after another, without touching the document. */
export class Fitting {
  private constructor(
    private readonly objects: Record<CollectionName, Map<string, Fields>>,
    private readonly bounds: Box,
    private readonly art: ReadonlySet<Hash>,
  ) {}

  /** Art that none of `edits` names is taken to be missing. */
  static async open(doc: Y.Doc, blobs: WorldBlobs, edits: Edit[]): Promise<Fitting> {
    const art = new Set(edits.flatMap(objectChangesIn).flatMap(artOf))
    for (const hash of art) if (!(await blobs.has(hash))) art.delete(hash)
    const { bounds } = await StoredTerrain.open(readTerrainRoot(doc), blobs.read)
    const collections = openCollections(doc)
    return new Fitting(
      mapCollections((name) => collections[name].values),
      bounds,
      art,
    )
  }

  /** Says why the edit does not fit. If it does, later ones may build on it. */
  take(edit: Edit): string | undefined {
    const changes = objectChangesIn(edit)
    const before = changes.map(({ collection, id }) => this.objects[collection].get(id))
    // All of it is written first, since its changes may name each other in any order.
    const misfit =
      changes.map((change) => this.write(change)).find(Boolean) ??
      edit.map((change) => this.findMisfit(change)).find(Boolean)
    if (misfit) changes.forEach((change, index) => this.store(change, before[index]))
    return misfit
  }

  private store({ collection, id }: ObjectChange, value: Fields | undefined): void {
    if (value) this.objects[collection].set(id, value)
    else this.objects[collection].delete(id)
  }

  private write(change: ObjectChange): string | undefined {
    if (change.op === 'remove') return void this.store(change, undefined)
    const current = this.objects[change.collection].get(change.id)
    if (change.op === 'set' && !current) return 'It changes an object that the draft does not have.'
    const value = withFields(change.op === 'set' ? current : {}, writtenBy(change))
    const { error } = COLLECTIONS[change.collection].safeParse(value)
    return error ? `It leaves an object invalid: ${describeIssues(error)}.` : void this.store(change, value)
  }

  private findMisfit(change: Change): string | undefined {
    if (change.op === 'recovered' || change.op === 'remove') return undefined
    if (change.op === 'patch') return this.findGroundMisfit(change.patch)
    if (artOf(change).some((hash) => !this.art.has(hash))) return 'It uses art that the studio does not have.'
    const written = writtenBy(change)
    for (const [field, homes] of Object.entries(NEEDS[change.collection] ?? {}))
      for (const id of [written[field] ?? []].flat() as string[])
        if (!id.startsWith('builtin:') && !homes.some((home) => this.objects[home].has(id)))
          return `It needs ${field === 'parent' ? 'an object' : 'a catalog entry'} that the draft does not have.`
    const { x, y, parent } = this.objects[change.collection].get(change.id) ?? {}
    const placed = ['scenery', 'spawns'].includes(change.collection) && ('x' in written || 'y' in written) && !parent
    return placed && typeof x === 'number' && !boxContains(this.bounds, x, y as number) ? OUTSIDE : undefined
  }

  private findGroundMisfit(patch: Patch): string | undefined {
    if (!boxesOverlap(patch.box, cornersOf(this.bounds))) return OUTSIDE
    if (patch.kind !== 'paint' || patch.layer !== 'grounds') return undefined
    const codes = new Set([0, ...[...this.objects.grounds.values()].map(({ code }) => code)])
    return patch.values.some((code, index) => patch.mask[index] && !codes.has(code))
      ? 'It paints a ground material that the draft does not have.'
      : undefined
  }
}

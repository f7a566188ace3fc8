import type * as Y from 'yjs'
import { canonicalJson } from '../world/binary'
import type { ReadBlob } from '../world/blobs'
import { COLLECTION_NAMES, COLLECTIONS, describeIssues, type CollectionName, type Content } from '../world/content'
import type { LanePatch } from '../world/fold'
import { idSchema } from '../world/ids'
import { patchBoxRefusal } from '../world/patch'
import { SceneryIndex } from '../world/scenery-index'
import { Signal } from '../world/signal'
import { StreamedTerrain } from '../world/streamed-terrain'
import { Collection, contentOf, mapCollections, withFields, type Collections } from './collection'
import { META, readTerrainRoot } from './document'
import type { Edit, Fields, ObjectKey, Signature } from './edit'
import { roomRefusal } from './edit-size'
import { LaneReader } from './lane-reader'
import { highestStamp } from './lanes'
import { countRestores, readRestores, type RestoreRecord } from './restore-record'
import { writeEdit } from './write-edit'

/** An edit that breaks a rule of the world. Nothing was changed. */
export class EditError extends Error {}

/** The live document, read as a world. It knows nothing of the network. */
export class Draft {
  /** Anything that can be seen has changed. It comes between transactions, so a listener may edit. */
  readonly changed = new Signal()
  /** It comes in the middle of a transaction, so a listener may only take note. */
  readonly objectsChanged = new Signal<{ collection: CollectionName; ids: ReadonlySet<string> }>()
  /** One of my own edits was written. */
  readonly edited = new Signal<{ edit: Edit; update: Uint8Array }>()
  /** Other clients' patches that were not here before. */
  readonly patchesArrived = new Signal<LanePatch[]>()
  /** Restores that were not here before. It comes between transactions. */
  readonly restored = new Signal<RestoreRecord[]>()
  /** The document was swapped for another. */
  readonly replaced = new Signal()

  /** Whose edits these are. With nobody, they go unsigned. */
  author?: { id: string; name: string }
  readonly revisions = mapCollections(() => 0)
  /** Grows whenever any object changes. */
  revision = 0
  readonly content: Content
  readonly scenery: SceneryIndex
  private readonly collections: Collections = mapCollections((name) => new Collection(name))
  private readonly lanes = new LaneReader()
  private lastStamp = 0
  private lastRestore = 0
  private current!: Y.Doc
  /** Their instances are placed again once the whole of a transaction has been read. */
  private stalePrefabs = new Set<string>()
  private writing = false
  private unannounced?: 'objects' | 'terrain'

  private constructor(
    doc: Y.Doc,
    readonly terrain: StreamedTerrain,
  ) {
    this.content = contentOf(this.collections)
    this.scenery = new SceneryIndex(this.content)
    let bounds = canonicalJson(terrain.bounds)
    terrain.changed.listen(() => {
      // New bounds count as a new setting: they come after the objects within them.
      if (bounds !== (bounds = canonicalJson(terrain.bounds))) this.revisions.settings++
      this.changed.emit()
    })
    this.attach(doc)
  }

  static async open(doc: Y.Doc, readBlob: ReadBlob): Promise<Draft> {
    return new Draft(doc, await StreamedTerrain.open(readTerrainRoot(doc), readBlob))
  }

  get doc(): Y.Doc {
    return this.current
  }

  get unbakedPatches(): readonly LanePatch[] {
    return this.lanes.contents.patches
  }

  valueOf({ collection, id }: ObjectKey): Fields | undefined {
    return this.collections[collection].values.get(id)
  }

  lastChangeOf({ collection, id }: ObjectKey): Signature | undefined {
    return this.collections[collection].signatureOf(id)
  }

  /** Writes an edit with no undo step. Tools and scripts go through `History`. */
  apply(unsigned: Edit): void {
    this.validate(unsigned)
    const signed = this.author && { by: this.author.name, at: Math.floor(Date.now() / 60_000) }
    const edit = unsigned.map((change) =>
      signed && (change.op === 'put' || change.op === 'set') ? { ...change, signed } : change,
    )
    this.checkRoomFor(edit)
    // The journal hears first: whatever a listener to `changed` does, or throws, this edit will be saved.
    this.writing = true
    try {
      const update = writeEdit(this.current, this.collections, edit, this.lastStamp)
      if (update) this.edited.emit({ edit, update })
    } finally {
      this.writing = false
    }
    this.announce()
  }

  /** Throws if the edit would take the draft past one of its limits. */
  checkRoomFor(edit: Edit): void {
    const refusal = roomRefusal(this.current, edit)
    if (refusal) throw new EditError(refusal)
  }

  replace(doc: Y.Doc): void {
    this.current.destroy()
    this.attach(doc)
    this.replaced.emit()
  }

  /** What the document holds that could not be read. */
  get damage(): { objects: (ObjectKey & { reason: string })[]; patches: number } {
    const objects = COLLECTION_NAMES.flatMap((collection) =>
      [...this.collections[collection].malformed].map(([id, reason]) => ({ collection, id, reason })),
    )
    return { objects, patches: this.lanes.contents.malformed }
  }

  private validate(edit: Edit): void {
    for (const change of edit) {
      const refusal = change.op === 'patch' && patchBoxRefusal(change.patch.box)
      if (refusal) throw new EditError(refusal)
      if (change.op !== 'put' && change.op !== 'set') continue
      const current = this.valueOf(change)
      if (change.op === 'set' && !current) throw new EditError(`There is no “${change.id}” in ${change.collection}.`)
      const value = change.op === 'put' ? withFields(change.value, {}) : withFields(current, change.fields)
      const error = idSchema.safeParse(change.id).error ?? COLLECTIONS[change.collection].safeParse(value).error
      if (error) throw new EditError(describeIssues(error))
    }
  }

  private attach(doc: Y.Doc): void {
    this.current = doc
    for (const name of COLLECTION_NAMES) {
      this.noteChange(name, this.collections[name].attach(doc))
      doc.getMap(name).observe(({ keysChanged }) => {
        this.noteChange(name, this.collections[name].refresh(keysChanged as Set<string>))
        this.unannounced ??= 'objects'
      })
    }
    doc.getMap(META).observe(() => (this.unannounced = 'terrain'))
    this.lanes.attach(doc, () => (this.unannounced = 'terrain'))
    doc.on('afterAllTransactions', () => this.writing || this.announce())
    this.placeInstances()
    this.readTerrain()
  }

  private placeInstances(): void {
    this.scenery.updateInstances(this.stalePrefabs)
    this.stalePrefabs.clear()
  }

  private announce(): void {
    this.placeInstances()
    const news = this.unannounced
    this.unannounced = undefined
    if (news === 'terrain') this.readTerrain()
    else if (news) this.changed.emit()
  }

  private noteChange(name: CollectionName, ids: Set<string>): void {
    this.revision++
    this.revisions[name]++
    if (name === 'scenery') this.scenery.update(ids)
    if (name === 'prefabs') this.stalePrefabs = new Set([...this.stalePrefabs, ...ids])
    this.objectsChanged.emit({ collection: name, ids })
  }

  private readTerrain(): void {
    const { fresh, appended } = this.lanes.read()
    this.lastStamp = Math.max(this.lastStamp, highestStamp(fresh))
    const others = fresh.filter(({ client }) => client !== this.current.clientID)
    if (others.length > 0) this.patchesArrived.emit(others)
    this.terrain.show(readTerrainRoot(this.current), this.unbakedPatches, appended)
    const restores = readRestores(this.current).filter(({ number }) => number > this.lastRestore)
    this.lastRestore = countRestores(this.current)
    if (restores.length > 0) this.restored.emit(restores)
  }
}

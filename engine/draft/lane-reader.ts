import * as Y from 'yjs'
import type { LanePatch } from '../world/fold'
import { LANES } from './document'
import { lanesOf, readLane, readLanes, type LaneContents } from './lanes'

/** The lanes of a live document. Only an appended patch is read, however many others are unbaked. */
export class LaneReader {
  /** Replaced at every change, never altered. */
  contents: LaneContents = { patches: [], malformed: 0 }
  private readonly seen = new WeakSet<LanePatch>()
  private readonly lengths = new WeakMap<Y.Array<unknown>, number>()
  /** Unset when more has happened than that these lanes grew. */
  private grown?: Set<Y.Array<unknown>>
  private doc!: Y.Doc

  /** `onChange` comes in the middle of a transaction. */
  attach(doc: Y.Doc, onChange: () => void): void {
    this.doc = doc
    this.grown = undefined
    doc.getMap(LANES).observeDeep((events, { deleteSet }) => {
      for (const { target } of events)
        if (deleteSet.clients.size === 0 && target instanceof Y.Array && target.parent === doc.getMap(LANES))
          this.grown?.add(target as Y.Array<unknown>)
        else this.grown = undefined
      onChange()
    })
  }

  /** Brings `contents` up to date. With `appended`, all that was there before still is. */
  read(): { fresh: LanePatch[]; appended: boolean } {
    const added = this.readAppended()
    this.contents = added ? { ...this.contents, patches: this.contents.patches.concat(added) } : readLanes(this.doc)
    const fresh = added ?? this.contents.patches.filter((patch) => !this.seen.has(patch))
    for (const patch of fresh) this.seen.add(patch)
    for (const lane of added ? this.grown! : lanesOf(this.doc)) this.lengths.set(lane, lane.length)
    this.grown = new Set()
    return { fresh, appended: added !== undefined }
  }

  /** Undefined unless all that is new is patches at the ends of lanes. */
  private readAppended(): LanePatch[] | undefined {
    if (!this.grown) return undefined
    const ends: LaneContents = { patches: [], malformed: 0 }
    for (const lane of this.grown) readLane(lane, ends, this.lengths.get(lane))
    return ends.malformed > 0 || ends.patches.some((patch) => this.seen.has(patch)) ? undefined : ends.patches
  }
}

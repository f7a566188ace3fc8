import * as Y from 'yjs'
import type { LanePatch } from '../world/fold'
import { LANES } from './document'
import { readLane, readLanes, type LaneContents } from './lanes'

/** The lanes of a live document. An appended patch costs only its own lane, however many authors have unbaked ones. */
export class LaneReader {
  /** Replaced at every change, never altered. */
  contents: LaneContents = { patches: [], malformed: 0 }
  private readonly seen = new WeakSet<LanePatch>()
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
    const lanes = this.grown && [...this.grown].map((lane) => readLane(lane))
    const appended = lanes !== undefined && lanes.every(({ malformed }) => malformed === 0)
    if (!appended) this.contents = readLanes(this.doc)
    const candidates = appended ? lanes.flatMap(({ patches }) => patches) : this.contents.patches
    const fresh = candidates.filter((patch) => !this.seen.has(patch))
    for (const patch of fresh) this.seen.add(patch)
    if (appended) this.contents = { ...this.contents, patches: this.contents.patches.concat(fresh) }
    this.grown = new Set()
    return { fresh, appended }
  }
}

import * as Y from 'yjs'
import type { LanePatch } from '../world/fold'
import { patchFormat } from '../world/patch'
import { LANES } from './document'
import type { PatchChange } from './edit'

const decoded = new WeakMap<Uint8Array, LanePatch | undefined>()

function decodeOnce(bytes: Uint8Array, client: number): LanePatch | undefined {
  if (!decoded.has(bytes)) {
    try {
      decoded.set(bytes, { ...patchFormat.decode(bytes), client })
    } catch {
      decoded.set(bytes, undefined)
    }
  }
  return decoded.get(bytes)
}

export function* lanesOf(doc: Y.Doc): Generator<Y.Array<unknown>> {
  for (const lane of doc.getMap(LANES).values()) if (lane instanceof Y.Array) yield lane
}

export interface LaneContents {
  patches: LanePatch[]
  /** Entries that are no patch. Everyone skips them, and the next bake drops them. */
  malformed: number
}

/** Adds a lane's entries, from the one at `start`, to `contents`. A patch is the same object at every reading. */
export function readLane(lane: Y.Array<unknown>, contents: LaneContents, start = 0): void {
  const client = Number(lane._item?.parentSub) || 0
  for (const entry of lane.slice(start)) {
    const patch = entry instanceof Uint8Array ? decodeOnce(entry, client) : undefined
    if (patch) contents.patches.push(patch)
    else contents.malformed++
  }
}

export function readLanes(doc: Y.Doc): LaneContents {
  const contents: LaneContents = { patches: [], malformed: 0 }
  for (const lane of lanesOf(doc)) if (lane.length > 0) readLane(lane, contents)
  return contents
}

export function highestStamp(patches: readonly LanePatch[]): number {
  return patches.reduce((highest, { stamp }) => Math.max(highest, stamp), 0)
}

/** Only its own client makes a lane or adds to it, so two are never made at once and tombstones stay in one run. */
export function appendToOwnLane(doc: Y.Doc, { id, undoes, patch }: PatchChange, stamp: number): void {
  const lanes = doc.getMap(LANES)
  const key = String(doc.clientID)
  const existing = lanes.get(key)
  const lane = existing instanceof Y.Array ? existing : lanes.set(key, new Y.Array())
  lane.push([patchFormat.encode({ id, stamp, undoes, patch })])
}

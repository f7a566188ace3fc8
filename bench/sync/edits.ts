import * as Y from 'yjs'
import { raisePatch } from '../../engine/draft/brushes'
import { captureUpdate } from '../../engine/draft/document'
import type { PatchChange } from '../../engine/draft/edit'
import { appendToOwnLane } from '../../engine/draft/lanes'
import { seededRandom } from '../../engine/world/random'

export const BOUNDS = { x: 0, y: 0, width: 1024, height: 1024 }
export const DABS_IN_A_STROKE = 10
export const PATCHES_A_SECOND = 10
/** The numbers of the two real clients, after any scripted author's. */
export const TIMED_AUTHORS = [100_000, 100_001]

const RADIUS = 8
/** An author's strokes begin within this many tiles of their own spot. */
const ROAM = 32
const MARGIN = ROAM + RADIUS + 2 * DABS_IN_A_STROKE

export function spotOf(author: number) {
  const random = seededRandom(7919 * (author + 1))
  const within = (side: number) => MARGIN + Math.floor(random() * (side - 2 * MARGIN))
  return { x: within(BOUNDS.width), y: within(BOUNDS.height) }
}

/** One author's dabs, stroke after stroke. They are the same for every server. */
export function dabsOf(author: number, count: number): PatchChange[] {
  const random = seededRandom(author + 1)
  const spot = spotOf(author)
  const dabs: PatchChange[] = []
  while (dabs.length < count) {
    const [x, y] = [spot.x, spot.y].map((middle) => middle + (random() * 2 - 1) * ROAM)
    const [heading, metres] = [random() * 2 * Math.PI, random() < 0.5 ? 0.25 : -0.25]
    for (let dab = 0; dab < DABS_IN_A_STROKE; dab++) {
      const at = { x: x + 2 * dab * Math.cos(heading), y: y + 2 * dab * Math.sin(heading), radius: RADIUS }
      dabs.push({ op: 'patch', id: (author + 1) * 2 ** 32 + dabs.length, patch: raisePatch(at, metres, BOUNDS) })
    }
  }
  return dabs.slice(0, count)
}

/** Each dab as the Yjs update that the editor would send for it. */
export function updatesOf(author: number, count: number): Uint8Array[] {
  const doc = new Y.Doc()
  doc.clientID = 2 ** 31 + author
  return dabsOf(author, count).map((dab, index) => captureUpdate(doc, () => appendToOwnLane(doc, dab, index + 1))!)
}

import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { LANES } from './document'
import { LaneReader } from './lane-reader'
import { appendToOwnLane, lanesOf, readLanes } from './lanes'

const PATCH = { kind: 'add', box: { x: 0, y: 0, width: 1, height: 1 }, deltas: Int32Array.of(1) }
const ownLane = (doc) => doc.getMap(LANES).get(String(doc.clientID))

const STEPS = {
  append: (doc, id) => appendToOwnLane(doc, { id, patch: PATCH }, id),
  rubbish: (doc) => ownLane(doc)?.insert(0, ['no patch']),
  nest: (doc) => ownLane(doc)?.push([new Y.Array()]),
  dropLane: (doc) => doc.getMap(LANES).delete(String(doc.clientID)),
  bake(doc) {
    for (const lane of lanesOf(doc)) lane.delete(0, lane.length)
  },
}

const summary = ({ patches, malformed }) => ({ ids: patches.map(({ id }) => id).sort(), malformed })

test('reading only the lanes that grew finds what reading them all does, and tells of each patch once', () => {
  const step = fc.tuple(fc.nat(2), fc.constantFrom('append', 'append', ...Object.keys(STEPS)), fc.boolean())
  fc.assert(
    fc.property(fc.array(step, { minLength: 10, maxLength: 40 }), (steps) => {
      const [doc, ...authors] = Array.from({ length: 4 }, () => new Y.Doc())
      const reader = new LaneReader()
      reader.attach(doc, () => undefined)
      for (const [index, [author, name, reads]] of steps.entries()) {
        Y.applyUpdate(authors[author], Y.encodeStateAsUpdate(doc))
        STEPS[name](authors[author], index + 1)
        Y.applyUpdate(doc, Y.encodeStateAsUpdate(authors[author]))
        if (!reads) continue
        const before = reader.contents.patches
        const { fresh, appended } = reader.read()
        const { patches } = reader.contents
        expect(summary(reader.contents)).toEqual(summary(readLanes(doc)))
        expect(fresh).toEqual(patches.filter((patch) => !before.includes(patch)))
        if (appended) expect(patches.slice(0, before.length)).toEqual(before)
      }
    }),
    { seed: 9, numRuns: 60 },
  )
})

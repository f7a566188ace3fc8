import * as decoding from 'lib0/decoding'
import { expect, onTestFinished, test } from 'vitest'
import { applyAwarenessUpdate, Awareness } from 'y-protocols/awareness'
import * as Y from 'yjs'
import { Roster, type Entry } from './roster'

const ada = (clock: number, tool: string, id = 'ada'): Entry => ({
  client: 7,
  clock,
  person: { id, name: 'Ada', colour: '#000000' },
  state: JSON.stringify({ tool }),
})

/** Takes the roster's messages as a client does, and says which tool it then sees in Ada's hand. */
function watcher(): (message: Uint8Array | undefined) => unknown {
  const awareness = new Awareness(new Y.Doc())
  onTestFinished(() => awareness.destroy())
  return (message) => {
    const update = message && decoding.readVarUint8Array(decoding.createDecoder(message.subarray(1)))
    if (update) applyAwarenessUpdate(awareness, update, 'studio')
    return awareness.getStates().get(7)?.tool
  }
}

test('someone idle who lapsed in a break comes back, and their next move shows too', () => {
  const [roster, sees] = [new Roster(), watcher()]
  expect(sees(roster.hearFromAfar('a/7', ada(5, 'raise')))).toBe('raise')
  expect(roster.hearFromAfar('a/7', ada(5, 'raise'))).toBeUndefined()
  expect(sees(roster.lapse('a/7'))).toBeUndefined()
  expect(sees(roster.hearFromAfar('a/7', ada(5, 'raise')))).toBe('raise')
  expect(sees(roster.hearFromAfar('a/7', ada(6, 'paint')))).toBe('paint')
})

test('someone who moves to another node outlasts their old place, and nobody else can take theirs', () => {
  const [roster, sees] = [new Roster(), watcher()]
  sees(roster.hearFromAfar('a/7', ada(5, 'raise')))
  expect(sees(roster.hearFromAfar('b/7', ada(6, 'paint')))).toBe('paint')
  expect(sees(roster.hearFromAfar('a/7', ada(5, 'raise')))).toBe('paint')
  expect(sees(roster.lapse('a/7'))).toBe('paint')
  expect(sees(roster.hearFromAfar('c/7', ada(9, 'forged', 'eve')))).toBe('paint')
})

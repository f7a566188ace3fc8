import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import { captureUpdate, loadDocument } from '../../engine/draft/document'
import { Outbox } from './outbox'

let now = 0
beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  vi.spyOn(performance, 'now').mockImplementation(() => now)
})
afterEach(() => void vi.useRealTimers().restoreAllMocks())

function edit(key: string, value: unknown = true) {
  const doc = new Y.Doc()
  return captureUpdate(doc, () => doc.getMap('scenery').set(key, value))!
}

function outboxThatTakes(ms: number) {
  const sent: [keys: string, except: unknown][] = []
  const outbox = new Outbox<string>((update, except) => {
    sent.push([[...loadDocument([update]).getMap('scenery').keys()].sort().join(), except])
    now += ms
  })
  return { outbox, sent }
}

test('a small room gets each update at once, and its author does not', () => {
  const { outbox, sent } = outboxThatTakes(0.1)
  outbox.add(edit('a'), 'ada')
  outbox.add(edit('b'), 'ben')
  expect(sent).toEqual([
    ['a', 'ada'],
    ['b', 'ben'],
  ])
})

test('in a crowded room, what comes during a rest goes to everyone as one', () => {
  const { outbox, sent } = outboxThatTakes(5)
  for (const [key, from] of [
    ['a', 'ada'],
    ['b', 'ben'],
    ['c', 'cleo'],
    ['d', 'cleo'],
  ])
    outbox.add(edit(key), from)
  expect(sent).toEqual([['a', 'ada']])
  vi.runAllTimers()
  expect(sent.at(-1)).toEqual(['b,c,d', undefined])
})

test('a large update goes alone, after those that came before it', () => {
  const { outbox, sent } = outboxThatTakes(5)
  outbox.add(edit('a'), 'ada')
  outbox.add(edit('b'), 'ben')
  outbox.add(edit('large', new Uint8Array(100_000)), 'cleo')
  expect(sent).toEqual([
    ['a', 'ada'],
    ['b', 'ben'],
    ['large', 'cleo'],
  ])
})

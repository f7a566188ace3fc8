import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import { captureUpdate, loadDocument } from '../../engine/draft/document'
import { Outbox } from './outbox'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

function roomOf(size: number) {
  const sent: [keys: string, except: unknown][] = []
  const outbox = new Outbox<string>({ size }, (update, except) =>
    sent.push([[...loadDocument([update]).getMap('scenery').keys()].sort().join(), except]),
  )
  function edit(key: string, from: string, value: unknown = true) {
    const doc = new Y.Doc()
    outbox.add(
      captureUpdate(doc, () => doc.getMap('scenery').set(key, value))!,
      from,
    )
  }
  return { edit, sent }
}

test('a small room gets an update at the end of its turn, and its author does not', () => {
  const { edit, sent } = roomOf(5)
  for (const [key, from] of [
    ['a', 'ada'],
    ['b', 'ben'],
  ]) {
    edit(key, from)
    vi.advanceTimersByTime(0)
  }
  expect(sent).toEqual([
    ['a', 'ada'],
    ['b', 'ben'],
  ])
})

test('in a crowded room, what comes during a rest goes to everyone as one', () => {
  const { edit, sent } = roomOf(300)
  for (const [key, from] of [
    ['a', 'ada'],
    ['b', 'ben'],
    ['c', 'cleo'],
    ['d', 'cleo'],
  ]) {
    edit(key, from)
    vi.advanceTimersByTime(1)
  }
  expect(sent).toEqual([['a', 'ada']])
  vi.runAllTimers()
  expect(sent.slice(1)).toEqual([['b,c,d', undefined]])
})

test('a large update goes alone, after those that came before it', () => {
  const { edit, sent } = roomOf(300)
  edit('a', 'ada')
  edit('large', 'cleo', new Uint8Array(100_000))
  expect(sent).toEqual([
    ['a', 'ada'],
    ['large', 'cleo'],
  ])
})

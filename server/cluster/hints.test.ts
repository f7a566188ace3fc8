import { afterEach, expect, test, vi } from 'vitest'
import { Signal } from '../../engine/world/signal'
import { Imports, reportingProgress } from '../imports/import-progress'
import { News } from '../news'
import { eventually } from '../testing/eventually'
import { silentBus, type Bus, type BusListener } from './bus'
import { longPoll } from './long-poll'
import { chooseAddress } from './node-url'
import type { NodeNotes } from './nodes'
import { shareNews } from './share-news'
import { SharedProgress } from './shared-progress'

afterEach(() => void vi.useRealTimers())

/** What one publishes, the other hears, unless `losing` is set. */
function wire(): { one: Bus; other: Bus; losing: boolean } {
  const listeners = new Map<string, BusListener>()
  const one: Bus = {
    ...silentBus(),
    publish: (topic, message) => void (ends.losing || listeners.get(topic)?.(message, one.nodeId)),
  }
  const other: Bus = {
    ...silentBus(),
    subscribe: (topic, listener) => (listeners.set(topic, listener), () => undefined),
  }
  const ends = { one, other, losing: false }
  return ends
}

function twoNewsrooms() {
  const [ends, sender, receiver] = [wire(), new News(), new News()]
  const notes: NodeNotes = {}
  const others = [{ id: ends.one.nodeId, url: '', steadySince: 0, notes }]
  const [seen, departed] = [new Signal(), new Signal<string>()]
  shareNews(sender, ends.one, { notes, others: [], seen: new Signal(), departed: new Signal() })
  shareNews(receiver, ends.other, { notes: {}, others, seen, departed })
  const heard: string[] = []
  receiver.deliver = (_, topic) => void heard.push(topic)
  receiver.deliverAnything = () => void heard.push('anything')
  const beats = (count: number): void => Array.from({ length: count }).forEach(() => seen.emit())
  return { ends, heard, beats, departed, announce: () => sender.announce('vale', 'history') }
}

test('news that arrives is passed on, and raises no alarm', () => {
  const { announce, beats, heard } = twoNewsrooms()
  for (let round = 0; round < 2; round++) {
    announce()
    beats(5)
  }
  expect(heard).toEqual(['history', 'history'])
})

test('the last of a node’s news is missed within two beats, once', () => {
  const { announce, beats, ends, heard } = twoNewsrooms()
  ends.losing = true
  announce()
  beats(2)
  expect(heard).toEqual(['anything'])
  beats(10)
  expect(heard).toEqual(['anything'])
})

test('later news does not hide a loss', () => {
  const { announce, beats, ends, heard } = twoNewsrooms()
  for (ends.losing of [true, false]) announce()
  beats(10)
  expect(heard).toEqual(['history', 'anything'])
})

test('while all news is lost, pages are stirred at every fourth beat', () => {
  const { announce, beats, ends, heard } = twoNewsrooms()
  ends.losing = true
  for (let beat = 0; beat < 12; beat++) void (announce(), beats(1))
  expect(heard).toHaveLength(3)
})

test('a node that dies may have had news to tell', () => {
  const { beats, departed, ends, heard } = twoNewsrooms()
  departed.emit(ends.one.nodeId)
  beats(1)
  expect(heard).toEqual(['anything'])
})

test('an import’s progress can be asked of another node, until it ends', async () => {
  const { one, other } = wire()
  const [doing, asked] = [new Imports(one), new Imports(other)]
  await doing.follow('job', () =>
    reportingProgress('job', async (progress) => {
      progress('Cutting tiles', 0.5)
      await eventually(() => asked.progressOf('job')).toEqual({ stage: 'Cutting tiles', share: 0.5 })
    }),
  )
  expect(asked.progressOf('job').share).toBe(0)
})

test('the progress of a node that falls silent is forgotten', () => {
  vi.useFakeTimers()
  const ends = wire()
  const asked = new SharedProgress<number>(ends.other, 'work')
  void new SharedProgress<number>(ends.one, 'work').during(
    'job',
    () => 0.5,
    () => new Promise(() => undefined),
  )
  vi.advanceTimersByTime(10_000)
  expect(asked.of('job')).toBe(0.5)
  ends.losing = true
  vi.advanceTimersByTime(3000)
  expect(asked.of('job')).toBeUndefined()
})

test.each([
  ['at once with a hint', true, 1, 0],
  ['within a second without one', false, 1, 1000],
  ['at its time if nothing changes', true, 0, 2500],
])('a long poll answers %s', async (_, hinted, next, afterMs) => {
  vi.useFakeTimers()
  const [hint, answered] = [new Signal(), vi.fn()]
  let value = 0
  void longPoll({ read: async () => value, done: Boolean, listen: hint.listen, waitMs: 2500 }).then(answered)
  await vi.advanceTimersByTimeAsync(0)
  value = next
  if (afterMs > 0) await vi.advanceTimersByTimeAsync(afterMs - 1)
  if (hinted) hint.emit()
  if (afterMs > 0) await vi.advanceTimersByTimeAsync(0)
  expect(answered).not.toHaveBeenCalled()
  await vi.advanceTimersByTimeAsync(1)
  expect(answered).toHaveBeenCalledWith(next)
})

test.each([
  ['10.0.0.5', '10.9.9.9', '10.0.0.5'],
  ['0.0.0.0', '10.9.9.9', '10.9.9.9'],
  ['0.0.0.0', '127.0.0.1', '192.168.1.2'],
  ['0.0.0.0', undefined, '192.168.1.2'],
  ['0.0.0.0', 'fd00::9', '192.168.1.2'],
  ['::', 'fd00::9', 'fd00::9'],
])('a node on %s that reaches Postgres from %s gives the others %s', (host, towardsDatabase, address) => {
  expect(chooseAddress(host, towardsDatabase, ['127.0.0.1', '::1', '192.168.1.2'])).toBe(address)
})

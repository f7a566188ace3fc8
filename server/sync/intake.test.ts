import { EventEmitter } from 'node:events'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import type { WebSocket } from 'ws'
import { Intake, PACE } from './intake'

let now: number
beforeEach(() => {
  now = 60_000
  vi.useFakeTimers({ toFake: ['setTimeout', 'setImmediate'] })
  vi.spyOn(performance, 'now').mockImplementation(() => now)
})
afterEach(() => void (vi.useRealTimers(), vi.restoreAllMocks()))

function pass(ms: number): void {
  now += ms
  vi.advanceTimersByTime(ms)
}

/** `cost` runs for each message. The log has every message, and all that was done to the socket. */
function sender(cost: (intake: Intake) => unknown) {
  const log: string[] = []
  const socket = Object.assign(new EventEmitter(), { pause: () => log.push('pause'), resume: () => log.push('resume') })
  const intake: Intake = new Intake(
    socket as unknown as WebSocket,
    (data) => void (log.push(String(data)), cost(intake)),
    () => log.push('end'),
  )
  const send = (letters: string) => [...letters].forEach((letter) => socket.emit('message', Buffer.from(letter)))
  return { socket, send, log: () => log.join(' ') }
}

test('cheap messages are handed on at once', () => {
  const { send, log } = sender(() => undefined)
  send('abc')
  expect(log()).toBe('a b c')
})

test('a sender lets others in after a few milliseconds, and its end comes after its last message', () => {
  const { socket, send, log } = sender(() => (now += 3))
  send('abc')
  socket.emit('close')
  expect(log()).toBe('a b pause')
  pass(0)
  expect(log()).toBe('a b pause c end resume')
})

test('a sender that has used up its ground waits until it has earned the rest', () => {
  const { send, log } = sender((intake) => intake.charge('samples', PACE.samples.perSecond))
  send('abcdef')
  pass(999)
  expect(log()).toBe('a b c d e pause')
  pass(1)
  expect(log()).toBe('a b c d e pause f')
  pass(1000)
  expect(log()).toBe('a b c d e pause f resume')
})

test('a sender whose messages are slow gets half of the thread', () => {
  let busy = 0
  const { send } = sender(() => ((now += 100), (busy += 100)))
  send('x'.repeat(1000))
  while (now < 120_000) pass(10)
  expect(busy / 60_000).toBeCloseTo(0.5, 1)
})

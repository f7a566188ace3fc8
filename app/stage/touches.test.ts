import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import type { PaneInput } from '@/engine/view/input'
import { Touches } from './touches'

const at = (x: number, y = 0) => ({ x, y, shift: false, ctrl: false, alt: false })
let heard: PaneInput[]
let touches: Touches
const types = () => heard.map(({ type }) => type)

beforeEach(() => {
  vi.useFakeTimers()
  heard = []
  touches = new Touches((input) => heard.push(input))
  touches.down(1, at(100))
})
afterEach(() => void vi.useRealTimers())

test('the briefest tap is a press and a release of the left button', () => {
  touches.up(1, false)
  vi.runAllTimers()
  expect(heard).toMatchObject(['down', 'up'].map((type) => ({ type, button: 'left', touch: true, x: 100 })))
})

test('a drag begins where the finger landed, and is never a hold', () => {
  touches.move(1, at(130))
  vi.runAllTimers()
  expect(heard).toMatchObject([{ type: 'down', x: 100 }, { type: 'move', x: 130 }]) // prettier-ignore
})

test('a finger that only trembles is a hold', () => {
  touches.move(1, at(103))
  vi.runAllTimers()
  expect(types()).toEqual(['down', 'hold'])
})

test('two fingers that land a moment apart pinch, and press nothing', () => {
  vi.advanceTimersByTime(60)
  touches.down(2, at(200))
  touches.move(2, at(300))
  touches.up(2, false)
  touches.move(1, at(0))
  touches.up(1, false)
  vi.runAllTimers()
  expect(heard).toMatchObject([{ type: 'pinch', x: 200, deltaX: 50, deltaY: 0, spread: 2 }])
})

test.each([
  ['a second finger', () => touches.down(2, at(200))],
  ['the browser', () => touches.up(1, true)],
])('a press that %s interrupts is called off', (_, interrupt) => {
  vi.advanceTimersByTime(200)
  interrupt()
  vi.runAllTimers()
  expect(types()).toEqual(['down', 'blur'])
})

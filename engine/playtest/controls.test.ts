import { expect, test } from 'vitest'
import { TestPlaytest } from './testing/playtest'

const ROAD = 'P.............................'

test('a paused playtest stands still, and a step takes one tick', () => {
  const playtest = new TestPlaytest(ROAD)
  const ada = playtest.join('Ada').ask({ type: 'pause', on: true })
  const { tick } = ada.report
  void ada.client.walkTo(9, 0)
  expect([ada.wait(3).report.tick, ada.position.x]).toEqual([tick, 0])
  expect([ada.ask({ type: 'step' }).wait(1).report.tick, ada.position.x]).toEqual([tick! + 1, 1])
  expect(ada.ask({ type: 'pause', on: false }).finish().position.x).toBe(9)
})

test.each([
  [0.25, 5],
  [8, 160],
] as const)('at %s× speed, two seconds take %s ticks', (speed, ticks) => {
  const ada = new TestPlaytest(ROAD).join('Ada').ask({ type: 'speed', speed })
  const before = ada.report.tick!
  expect(ada.wait(2).report.tick! - before).toBe(ticks)
})

test('a tick that has used up its time takes no more steps', () => {
  const ada = new TestPlaytest(ROAD, {}, { mostStepMs: -1 }).join('Ada').ask({ type: 'speed', speed: 8 })
  const before = ada.report.tick!
  expect(ada.wait(1).report.tick! - before).toBe(10)
})

test('a playtest that is held stands still without being paused, and goes on by itself', () => {
  const playtest = new TestPlaytest(ROAD)
  const ada = playtest.join('Ada')
  playtest.host.pace.held = true
  expect(ada.wait(2).report).toMatchObject({ tick: 1, pace: { paused: false } })
  playtest.host.pace.held = false
  expect(ada.wait(2).report.tick).toBe(21)
})

test('a reset starts the present world afresh, where I began and as what I was playing', () => {
  const playtest = new TestPlaytest('P..i...')
  const ada = playtest.join('Ada', { at: { x: 1, y: 0 } }).pickUp('Stick')
  playtest.become('P..i..f')
  ada.ask({ type: 'playAs', kind: 'goblin' }).ask({ type: 'invulnerable', on: true }).ask({ type: 'reset' })
  expect([ada.position.x, ada.inventory, ada.sees(), ada.heard]).toEqual([1, {}, ['Farmer', 'Stick'], []])
  expect(ada.report).toMatchObject({ tick: 1, self: { playingAs: 'goblin', invulnerable: true } })
})

test('resets that are asked for without end come once a second', () => {
  const playtest = new TestPlaytest(ROAD)
  const ada = playtest.join('Ada')
  let resets = 0
  playtest.host.wasReset.listen(() => resets++)
  for (let tick = 0; tick < 100; tick++) ada.ask({ type: 'reset' })
  expect(resets).toBeGreaterThan(10)
  expect(resets).toBeLessThanOrEqual(15)
})

test('playing as a bird crosses water, and playing as myself again does not', () => {
  const ada = new TestPlaytest('P.~.').join('Ada')
  expect(ada.ask({ type: 'playAs', kind: 'bird' }).walkTo({ x: 3, y: 0 }).succeeded).toBe(true)
  expect(ada.ask({ type: 'playAs' }).walkTo({ x: 0, y: 0 }).succeeded).toBe(false)
})

test('a teleport passes walls, and works while paused', () => {
  const ada = new TestPlaytest('P.#..').join('Ada').ask({ type: 'pause', on: true })
  expect(ada.ask({ type: 'teleport', to: { x: 4, y: 0 } }).position.x).toBe(4)
})

test('the invulnerable are struck and not hurt', () => {
  const ada = new TestPlaytest('P....w', { marks: { w: { hitPoints: 999 } } }).join('Ada')
  expect(ada.ask({ type: 'invulnerable', on: true }).wait(10).self.hitPoints).toBe(30)
  expect(ada.ask({ type: 'invulnerable', on: false }).wait(5).self.hitPoints).toBeLessThan(30)
})

test('flags and items that I give myself skip a quest ahead', () => {
  const ada = new TestPlaytest('Pf').join('Ada')
  ada.ask({ type: 'grant', effect: { type: 'setFlag', flag: 'wolves-asked' } })
  ada.ask({ type: 'grant', effect: { type: 'give', item: 'pelt', count: 2 } })
  ada.ask({ type: 'grant', effect: { type: 'experience', skill: 'speech', amount: 100 } })
  expect([ada.talkTo('Farmer').choices[0], ada.level('speech')]).toEqual(['Here are two pelts.', 2])
})

test('I am shown the flags that the story sets, and can clear them', () => {
  const ada = new TestPlaytest('Pf').join('Ada').talkTo('Farmer').answer('I’ll see to it')
  expect(ada.report.self!.flags).toEqual(['wolves-asked'])
  expect(ada.ask({ type: 'grant', effect: { type: 'clearFlag', flag: 'wolves-asked' } }).report.self!.flags).toEqual([])
})

test.each(['{', '{"type":"speed","speed":1000}', '{"type":"teleport","to":{"x":0.5,"y":0}}'])(
  '%s is refused',
  (json) => {
    const ada = new TestPlaytest(ROAD).join('Ada')
    expect(() => ada.client.send({ type: 'playtest', json })).toThrow()
    expect(ada.walkTo({ x: 2, y: 0 }).succeeded).toBe(true)
  },
)

test('pause, speed and reset apply to everyone, and say who did it', () => {
  const playtest = new TestPlaytest(ROAD)
  const [ada, ben] = [playtest.join('Ada'), playtest.join('Ben').walkTo({ x: 5, y: 0 })]
  ada.ask({ type: 'pause', on: true }).ask({ type: 'speed', speed: 2 })
  expect(ben.report.pace).toEqual({ paused: true, speed: 2, by: 'Ada' })
  expect(ben.heard).toEqual(['Ada paused the playtest.', 'Ada set the speed to 2×.'])
  ada.ask({ type: 'reset' })
  expect([ben.position.x, ben.heard, ben.sees()]).toEqual([0, ['Ada reset the playtest.'], ['Ada']])
})

test('the other controls apply only to whoever uses them', () => {
  const playtest = new TestPlaytest(ROAD)
  const [ada, ben] = [playtest.join('Ada'), playtest.join('Ben')]
  ada.ask({ type: 'invulnerable', on: true }).ask({ type: 'teleport', to: { x: 9, y: 0 } })
  expect([ben.report.self!.invulnerable, ben.position.x, ben.find('Ada').x]).toEqual([false, 0, 9])
})

test('a playtest that everyone has left waits, and is not paused for the next to come', () => {
  const playtest = new TestPlaytest(ROAD)
  playtest.join('Ada').ask({ type: 'pause', on: true }).seat.leave()
  expect(playtest.wait(5).join('Ben').report).toMatchObject({
    tick: 2,
    pace: { paused: false },
    players: [{ name: 'Ben' }],
  })
})

test('a player whose link was congested is told how things stand once it clears', () => {
  const playtest = new TestPlaytest(ROAD)
  const [ada, ben] = [playtest.join('Ada'), playtest.join('Ben')]
  ben.congested = true
  const received = ben.received.length
  ada.ask({ type: 'pause', on: true }).wait(1)
  expect(ben.received).toHaveLength(received)
  ben.congested = false
  expect(ben.wait(0.1).report.pace!.paused).toBe(true)
})

import fc from 'fast-check'
import { expect, test } from 'vitest'
import { MAX_SIGHT } from '../world/catalog'
import { GameClient } from './client'
import { GameHost } from './host'
import { decodeServerMessages, encodeClientMessage, encodeServerMessages } from './protocol'
import { Game } from './testing/game'
import { MOST_SEEN } from './viewer'

const POSTED = { marks: { g: { behaviour: 'idle' } } } as const

test('players see each other until one leaves', () => {
  const game = new Game('P..')
  const [ada, ben] = [game.join('Ada'), game.join('Ben')]
  expect([ada.sees(), ben.sees()]).toEqual([['Ben'], ['Ada']])
  ben.seat.leave()
  expect(ada.wait(0.1).sees()).toEqual([])
})

test('a player is not told of a guard behind a wall until she rounds it', () => {
  const ada = new Game(`
    .....
    ..#..
    P.#.g`).join('Ada')
  expect([ada.sees(), ada.walkTo({ x: 3, y: 2 }).sees()]).toEqual([[], ['Guard']])
})

test('a player is not told of what is too far away', () => {
  const ada = new Game(`P${'.'.repeat(MAX_SIGHT)}g`, POSTED).join('Ada')
  expect([ada.sees(), ada.walkTo({ x: 1, y: 0 }).sees()]).toEqual([[], ['Guard']])
})

test('I go on after my quarry when it dies out of my sight', () => {
  const setting = { marks: { s: { behaviour: 'idle' } }, entityKinds: { sheep: { hitPoints: 1 } } } as const
  const field = (wall: string) => `${'.'.repeat(32)}\nP${'.'.repeat(28)}${wall}s.`
  const game = new Game(field('.'), setting)
  const [ada, ben] = [game.join('Ada'), game.join('Ben', { at: { x: 31, y: 0 } })]
  void ada.client.attack(ada.find('Sheep').id)
  game.tick().become(field('#'), setting)
  expect(ben.attack('Sheep').succeeded).toBe(true)
  expect(ada.position.x).toBeLessThan(20)
  expect(ada.wait(10).position.x).toBeGreaterThan(25)
})

test('whatever goes on behind a wall, the bytes that I receive are the same', () => {
  function bytesWith(beyond: string, company: boolean): string {
    const game = new Game(`P..#${beyond}`)
    // Ids count up, so both worlds start with as many entities.
    const ada = game.join('Ada')
    if (company)
      game
        .join('Ben', { at: { x: 5, y: 0 } })
        .say('A secret')
        .attack('Wolf')
        .pickUp('Wolf pelt')
        .talkTo('Farmer')
        .drop('pelt')
    for (let id = 1; id < 8; id++)
      if (id !== ada.seat.id)
        for (const verb of ['attack', 'talkTo', 'pickUp'] as const) ada.finish(ada.client[verb](id))
    return Buffer.concat(ada.wait(5).received).toString('hex')
  }
  expect(bytesWith('..w.f.i', true)).toBe(bytesWith('s.s..s.', false))
})

test('an arrow that I see loosed at something I cannot see names no target', () => {
  const ada = new Game(
    `
    a...o
    .####
    P....`,
    { marks: { o: { behaviour: 'guard' } } },
  ).join('Ada')
  const { id } = ada.find('Archer')
  expect(ada.wait(1).events).toEqual([{ type: 'shot', id, target: 0 }])
})

test('chat reaches those who see me, as plain text', () => {
  const game = new Game('P.#.')
  const [ada, ben, cleo] = [game.join('Ada'), game.join('Ben'), game.join('Cleo', { at: { x: 3, y: 0 } })]
  ada.say(' <b>Hello</b>\n\u202e ').say('   ')
  expect([ada.heard, ben.heard, cleo.heard]).toEqual([['Ada: <b>Hello</b>'], ['Ada: <b>Hello</b>'], []])
})

test('in a crowd I am sent the nearest, and always myself', () => {
  const flock = { behaviour: 'idle', count: 100 } as const
  const ada = new Game(`Pg${'.'.repeat(10)}ss${'.'.repeat(10)}`, { marks: { s: flock } }).join('Ada')
  expect([ada.client.entities.size, ada.self.name, ada.all('Guard').length]).toEqual([MOST_SEEN, 'Ada', 1])
})

test('a step costs six bytes, and standing still costs none', () => {
  const ada = new Game('P..').join('Ada')
  const before = ada.received.length
  void ada.wait(5).client.walkTo(2, 0)
  expect(
    ada
      .wait(0.1)
      .received.slice(before)
      .map(({ length }) => length),
  ).toEqual([6])
})

test('a player who reads nothing is sent nothing, and then catches up in one go', () => {
  const game = new Game('P.....i')
  const [ada, ben] = [game.join('Ada'), game.join('Ben')]
  const before = ada.received.length
  ada.congested = true
  ben.pickUp('Stick').wear('stick')
  for (let version = 1; version <= 1000; version++) game.host.announce({ version, clientPart: 'part' })
  for (let count = 0; count < 1000; count++) ada.seat.send({ type: 'notice', text: 'Hello' })
  expect(ada.received).toHaveLength(before)
  ada.congested = false
  ada.wait(0.1)
  expect([ada.sees(), ada.find('Ben'), ada.client.release?.version]).toMatchObject([
    ['Ben'],
    { x: 5, equipment: ['stick'] },
    1000,
  ])
  expect(ada.received.at(-1)!.length).toBeLessThan(2500)
})

test('chat is held to a line a second, after a few', () => {
  const ada = new Game('P').join('Ada')
  for (let line = 0; line < 6; line++) ada.client.say('Hey')
  expect(ada.wait(1).say('Again').heard).toEqual([
    ...Array(5).fill('Ada: Hey'),
    'You are talking too fast.',
    'Ada: Again',
  ])
})

test('too many requests are turned down, and a flood ends the connection', () => {
  const ada = new Game('P...').join('Ada')
  for (let count = 0; count < 40; count++) void ada.client.walkTo(count < 30 ? 1 : 3, 0)
  expect(ada.wait(2).position.x).toBe(1)
  expect(() => Array.from({ length: 300 }, () => ada.client.stop())).toThrow('Too many requests.')
})

const WALK = encodeClientMessage({ type: 'walk', request: 1, x: 300, y: 300 })

test.each([
  ['empty', new Uint8Array()],
  ['of an unknown kind', Uint8Array.of(99, 0)],
  ['cut short', WALK.slice(0, -1)],
  ['too long', Uint8Array.of(...WALK, 0)],
  ['a speech', encodeClientMessage({ type: 'say', text: 'a'.repeat(201) })],
  ['for a playtest', encodeClientMessage({ type: 'playtest', json: '{}' })],
])('a message that is %s is refused, and moves nobody', (_, bytes) => {
  const ada = new Game('P..').join('Ada')
  expect(() => ada.seat.receive(bytes)).toThrow()
  expect(ada.wait(1).trail).toHaveLength(1)
})

test('no bytes that a player sends can stop the game', () => {
  const game = new Game('Pwfi..')
  const message = fc
    .tuple(fc.nat(13), fc.uint8Array({ max: 130, maxLength: 6 }))
    .map(([tag, body]) => Uint8Array.of(tag, body.length, ...body))
  const property = fc.property(fc.array(message, { minLength: 10 }), (messages) => {
    const { seat } = game.join('Mallory')
    for (const bytes of messages) {
      try {
        seat.receive(bytes)
      } catch (error) {
        expect(error).not.toBeInstanceOf(TypeError)
      }
      game.tick()
    }
    seat.leave()
  })
  fc.assert(property, { seed: 1, numRuns: 150 })
})

test('a client skips a message, and fields, that a later version has added', () => {
  const [tag, length, ...body] = encodeServerMessages([{ type: 'welcome', self: 7 }])
  expect(decodeServerMessages(Uint8Array.of(200, 2, 1, 1, tag, length + 1, ...body, 9))).toEqual([
    { type: 'welcome', self: 7 },
  ])
})

const BUSY = `
  .d....#...o..
  .s..g.#......
  .P.f.....w.w.`

test('the same seed gives the same game, and another seed another', () => {
  const play = (seed: number): string =>
    new Game(BUSY, { seed }).join('Ada').walkTo({ x: 8, y: 0 }).wait(40).game.host.simulation.hash()
  expect([play(1) === play(1), play(1) === play(2)]).toEqual([true, false])
})

test.each([1, 2, 3])('one who stands still knows at every tick what a newcomer would be told (seed %i)', (seed) => {
  const game = new Game(`${BUSY}\n  ..i....#.....`, { seed })
  const [ada, bo] = [game.join('Ada', { at: { x: 0, y: 3 } }), game.join('Bo')]
  game.host.apply({ type: 'invulnerable', player: ada.self.id, on: true })
  const facts = ({ entities }: GameClient) =>
    [...entities.values()]
      .map(({ id, x, y, hitPoints, dead, count, equipment }) => ({ id, x, y, hitPoints, dead, count, equipment }))
      .sort((a, b) => a.id - b.id)
  for (let tick = 0; tick < 900; tick++) {
    const [target] = [...bo.client.entities.values()].filter(({ sort, dead }) => sort !== 'player' && !dead).slice(-1)
    if (target && tick % 60 === 0) void bo.client[target.sort === 'item' ? 'pickUp' : 'attack'](target.id)
    const newcomer = new GameClient(() => undefined)
    const stop = game.host.watch(ada.self.id, { send: (bytes) => newcomer.receive(bytes) })
    game.tick()
    stop()
    expect(facts(ada.client)).toEqual(facts(newcomer))
  }
})

test('a clone that is taken in the middle of a fight goes on exactly as the original', () => {
  const { host } = new Game(BUSY).join('Ada').walkTo({ x: 8, y: 0 }).wait(1).game
  const twin = new GameHost(host.simulation.clone())
  for (const each of [host, twin]) each.tick(600)
  expect(twin.simulation.hash()).toBe(host.simulation.hash())
})

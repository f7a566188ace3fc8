import { expect, test } from 'vitest'
import { Game, type Setting } from '../testing/game'

const VALLEY = `
  ..............................
  .f.P.i..................w...w.
  ..............................`
const ASKED = { saved: { flags: ['wolves-asked'], inventory: [['pelt', 2]] as [string, number][] } }

test('a whole quest: ask the farmer, arm myself, kill two wolves, and haggle for the reward', () => {
  const ada = new Game(VALLEY, { marks: { w: { range: 0, sight: 3, respawn: 0 } } }).join('Ada')
  expect(ada.talkTo('Farmer').client.dialogue).toMatchObject({
    name: 'Farmer',
    text: expect.stringContaining('two pelts'),
  })
  expect(ada.answer('I’ll see to it').inventory).toEqual({ apple: 3 })
  expect(ada.talkTo('Farmer').choices).toEqual(['Here are two pelts. [Wolf pelt × 2]', 'Not yet.'])

  ada.answer('Not yet').walkTo('Stick').pickUp().wear('stick')
  ada.attack('Wolf').pickUp('Wolf pelt').attack('Wolf').pickUp('Wolf pelt')
  ada.talkTo('Farmer').answer('Here are two pelts').answer('A sword is little use').wear('sword').wear('shield')
  expect([ada.inventory, ada.self.equipment, ada.level('speech')]).toEqual([
    { apple: 3, stick: 1 },
    ['sword', 'shield'],
    2,
  ])
  expect(ada.talkTo('Farmer').client.dialogue).toMatchObject({
    text: expect.stringContaining('Thank you again'),
    choices: [],
  })
})

test('one player’s flags are not another’s', () => {
  const game = new Game('Pf')
  game.join('Ada').talkTo('Farmer').answer('I’ll see to it')
  expect(game.join('Ben').talkTo('Farmer').choices).toEqual(['I’ll see to it.', 'Not today.'])
})

test('a choice that needs a skill says so, and cannot be forced', () => {
  const ada = new Game('Pf', { lines: { 'wolves-reward': { effects: [] } } })
    .join('Ada', ASKED)
    .talkTo('Farmer')
    .answer('Here are')
  expect(ada.choices[0]).toBe('A sword is little use without a shield. [Speech 2]')
  expect(ada.answer('A sword').inventory).toEqual({})
})

test('a choice that a flag rules out is not in what I am sent, and cannot be forced', () => {
  const choices = [
    { text: 'The password is swordfish.', when: [{ type: 'flag', flag: 'told' }], next: 'wolves-shield' },
  ]
  const ada = new Game('Pf', { lines: { 'wolves-greeting': { choices } } }).join('Ada').talkTo('Farmer')
  ada.client.choose(0)
  expect([ada.wait(1).inventory, Buffer.concat(ada.received).includes('swordfish')]).toEqual([{}, false])
})

test('dropping the pelts after the offer is made gets no reward', () => {
  const ada = new Game('Pf').join('Ada', ASKED).talkTo('Farmer')
  ada.client.drop('pelt')
  expect(ada.answer('Here are').inventory).toEqual({})
})

test('a double click answers one line, not two', () => {
  const ada = new Game('Pf', { marks: { f: { dialogue: 'apples' } } })
    .join('Ada', { saved: { inventory: [['coins', 10]] } })
    .talkTo('Farmer')
  ada.client.choose(0)
  expect(ada.answer('I’ll take one').inventory).toEqual({ coins: 8, apple: 1 })
})

test('the farmer stands still while we talk, and walking off ends it', () => {
  const ada = new Game('P.......f.......').join('Ada').talkTo('Farmer')
  expect([ada.watch('Farmer', 30).length, ada.client.dialogue?.name]).toEqual([1, 'Farmer'])
  expect(ada.walkTo({ x: 0, y: 0 }).client.dialogue).toBeUndefined()
})

test('an edit to a line reaches a talk that is under way, and deleting the line ends it', () => {
  const game = new Game('Pf')
  const ada = game.join('Ada').talkTo('Farmer')
  game.become('Pf', { lines: { 'wolves-greeting': { text: 'Wolves!' } } })
  expect(ada.client.dialogue?.text).toBe('Wolves!')
  game.become('Pf', { lines: { 'wolves-greeting': null } })
  expect(ada.client.dialogue).toBeUndefined()
})

const tile = (x: number, script: object) => ({ name: 'Area', points: [{ x, y: 0 }, { x: x + 1, y: 0 }, { x: x + 1, y: 1 }, { x, y: 1 }], ...script }) // prettier-ignore

test('an area speaks each time I walk in, however fast, and to me alone', () => {
  const game = new Game('P......', {
    areas: { cave: tile(3, { effects: [{ type: 'message', text: 'It is dark.' }] }) },
    entityKinds: { player: { speed: 20 } },
  })
  const [ada, ben] = [game.join('Ada'), game.join('Ben')]
  expect([ada.walkTo({ x: 6, y: 0 }).walkTo({ x: 3, y: 0 }).wait(3).heard, ben.heard]).toEqual([
    ['It is dark.', 'It is dark.'],
    [],
  ])
})

test('a flag makes an area act only once', () => {
  const effects = [{ type: 'give', item: 'key', count: 1 }, { type: 'setFlag', flag: 'found' }] // prettier-ignore
  const ada = new Game('P..', {
    areas: { chest: tile(1, { when: [{ type: 'noFlag', flag: 'found' }], effects }) },
  }).join('Ada')
  expect(ada.walkTo({ x: 2, y: 0 }).walkTo({ x: 0, y: 0 }).inventory).toEqual({ key: 1 })
})

test('two doors that lead to each other take me through a wall and back, for a key', () => {
  const door = (x: number, to: number) =>
    tile(x, { when: [{ type: 'item', item: 'key', count: 1 }], effects: [{ type: 'teleport', x: to, y: 0 }] })
  const game = new Game('P.#..', { areas: { west: door(1, 3), east: door(3, 1) } })
  expect(game.join('Ben').walkTo({ x: 1, y: 0 }).position.x).toBe(1)
  const ada = game.join('Ada', { saved: { inventory: [['key', 1]] } })
  expect(ada.walkTo({ x: 1, y: 0 }).wait(2).position.x).toBe(3)
  expect(ada.walkTo({ x: 4, y: 0 }).walkTo({ x: 3, y: 0 }).position.x).toBe(1)
})

test('an area at the start greets a newcomer, and not someone who comes back', () => {
  const setting: Setting = { areas: { home: tile(0, { effects: [{ type: 'give', item: 'coins', count: 5 }] }) } }
  const game = new Game('P.', setting)
  expect([game.join('Ada').inventory, game.join('Ben', { saved: {} }).inventory]).toEqual([{ coins: 5 }, {}])
})

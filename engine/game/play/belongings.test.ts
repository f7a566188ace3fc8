import fc from 'fast-check'
import { expect, test } from 'vitest'
import { MAX_STACK } from '../../world/play/effects'
import { INVENTORY_SIZE, SLOTS } from '../../world/play/item'
import { Game } from '../testing/game'
import { savedPlayerSchema } from './players'

const JUNK = Object.fromEntries(
  Array.from({ length: INVENTORY_SIZE }, (_, index) => [`junk-${index}`, { name: 'Junk', renderable: 'key' }]),
)
const FULL = Object.keys(JUNK).map((id): [string, number] => [id, 1])

test('a stick is picked up, worn where others can see it, and dropped', () => {
  const game = new Game('P...i')
  const ben = game.join('Ben')
  const ada = game.join('Ada').walkTo('Stick').pickUp()
  expect([ada.inventory, ben.sees()]).toEqual([{ stick: 1 }, ['Ada']])
  expect([ada.wear('stick').inventory, ben.find('Ada').equipment]).toEqual([{}, ['stick']])
  ada.takeOff('weapon').drop('stick')
  expect([ben.find('Ada').equipment, ben.find('Stick').x]).toEqual([[], 4])
})

test('of two who go for one stick, one gets it', () => {
  const game = new Game('P...i')
  const [ada, ben] = [game.join('Ada'), game.join('Ben')]
  void ben.client.pickUp(ben.find('Stick').id)
  expect([ada.pickUp('Stick').inventory, ben.finish().inventory]).toEqual([{ stick: 1 }, {}])
})

test('an item that a spawn put there comes back, and one that was dropped fades', () => {
  const ada = new Game('P...i', { marks: { i: { kind: 'coins', count: 7, respawn: 200 } } })
    .join('Ada')
    .pickUp('Coins')
    .drop('coins', 2)
    .drop('coins', 1)
  expect([ada.inventory, ada.all('Coins').map(({ count }) => count)]).toEqual([{ coins: 4 }, [3]])
  expect([ada.wait(121).sees(), ada.wait(80).find('Coins').count]).toEqual([[], 7])
})

test('wearing a second weapon puts the first back in the bag', () => {
  const ada = new Game('P')
    .join('Ada', { saved: { inventory: [['sword', 1]], equipment: { weapon: 'stick' } } })
    .wear('sword')
  expect([ada.inventory, ada.self.equipment]).toEqual([{ stick: 1 }, ['sword']])
})

test('what is not carried, or cannot be worn or eaten, changes nothing', () => {
  const ada = new Game('P').join('Ada', { saved: { inventory: [['coins', 3]] } })
  for (const item of ['sword', 'constructor', '__proto__']) ada.wear(item).use(item).drop(item)
  expect([ada.wear('coins').use('coins').drop('coins', 0).inventory, ada.sees(), ada.self.equipment]).toEqual([
    { coins: 3 },
    [],
    [],
  ])
})

test('an apple heals, and is not wasted on someone who is whole', () => {
  const ada = new Game('P')
    .join('Ada', { saved: { inventory: [['apple', 3]], hitPoints: 24 } })
    .use('apple')
    .use('apple')
    .use('apple')
  expect([ada.self.hitPoints, ada.inventory, ada.heard]).toEqual([30, { apple: 1 }, ['You are not hurt.']])
})

test('with a full bag nothing new is picked up or taken off', () => {
  const ada = new Game('Pi', { items: JUNK })
    .join('Ada', { saved: { inventory: FULL, equipment: { head: 'helmet' } } })
    .pickUp('Stick')
  expect([ada.succeeded, ada.sees(), ada.takeOff('head').self.equipment]).toEqual([false, ['Stick'], ['helmet']])
})

test('a new player wears what the player kind does, and one who comes back is not given it again', () => {
  const game = new Game('P', { entityKinds: { player: { equipment: ['bow', 'helmet'] } } })
  expect([game.join('Ada').self.equipment, game.join('Ben', { saved: {} }).self.equipment]).toEqual([
    ['helmet', 'bow'],
    [],
  ])
})

test('an item whose kind has gone is kept unseen, and comes back with it', () => {
  const game = new Game('P')
  const ada = game.join('Ada', { saved: { inventory: [['key', 1]], equipment: { weapon: 'sword' } } })
  game.become('P', { items: { key: null, sword: null } })
  expect([ada.inventory, ada.self.equipment]).toEqual([{}, []])
  game.become('P')
  expect([ada.inventory, ada.self.equipment]).toEqual([{ key: 1 }, ['sword']])
})

test('a player comes back where she left, with all she had', () => {
  const game = new Game('P...i')
  const ada = game
    .join('Ada', { saved: { flags: ['met'], skills: [['speech', 120]], inventory: [['coins', 5]] } })
    .walkTo('Stick')
    .pickUp()
    .wear('stick')
  const saved = JSON.parse(JSON.stringify(ada.seat.save()))
  const again = new Game('P....').join('Ada', { saved })
  expect([again.position, again.inventory, again.self.equipment, again.level('speech')]).toEqual([
    { x: 4, y: 0 },
    { coins: 5 },
    ['stick'],
    2,
  ])
  expect(again.seat.save().flags).toEqual(['met'])
})

test('an item comes back, though its spawn once sent waves of creatures', () => {
  const ada = new Game('Pi', { marks: { i: { waveEvery: 5, respawn: 2 } } }).join('Ada').pickUp('Stick')
  expect(ada.wait(3).sees()).toEqual(['Stick'])
})

test('taking off a deleted item never makes a stack that is too large to be saved', () => {
  const saved = { equipment: { weapon: 'stick' }, inventory: [['stick', MAX_STACK] as [string, number]] }
  const ada = new Game('P', { items: { stick: null } }).join('Ada', { saved }).takeOff('weapon')
  expect(savedPlayerSchema.parse(ada.seat.save())).toMatchObject(saved)
})

test('however two players swap things about, none is lost or doubled', () => {
  const items = ['sword', 'stick', 'helmet', 'coins']
  const act = fc.tuple(fc.nat(1), fc.constantFrom('wear', 'takeOff', 'drop', 'pickUp'), fc.nat(3), fc.nat(4))
  const property = fc.property(fc.array(act, { maxLength: 40 }), (acts) => {
    const game = new Game('P', { items: JUNK })
    const players = [items.map((item): [string, number] => [item, 3]), FULL.slice(1)].map((inventory, index) =>
      game.join(`Player ${index}`, { saved: { inventory } }),
    )
    const piles = () => [...players[0].client.entities.values()].filter(({ sort }) => sort === 'item')
    for (const [who, verb, which, count] of acts) {
      if (verb === 'pickUp') players[who].finish(players[who].client.pickUp(piles()[which]?.id ?? 0))
      else if (verb === 'takeOff') players[who].takeOff(SLOTS[which])
      else players[who][verb](items[which], count)
    }
    const total = (item: string) =>
      players.reduce(
        (sum, { inventory, self }) => sum + (inventory[item] ?? 0) + Number(self.equipment.includes(item)),
        0,
      ) + piles().reduce((sum, { kind, count }) => sum + (kind === item ? count : 0), 0)
    expect(items.map(total)).toEqual([3, 3, 3, 3])
  })
  fc.assert(property, { seed: 1, numRuns: 40 })
})

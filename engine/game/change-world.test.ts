import { expect, test } from 'vitest'
import { BUILTIN_CATALOG } from '../world/builtin-catalog'
import type { Point } from '../world/coordinates'
import { outlineOf } from '../world/polygon'
import { Game, worldOf, type Setting } from './testing/game'

test('a change to the world adds and removes creatures, and leaves the rest as they are', () => {
  const game = new Game('P.g.b')
  const ada = game.join('Ada')
  const { id } = ada.find('Guard')
  game.become('P.gs.')
  expect([ada.sees(), ada.find('Guard').id]).toEqual([['Guard', 'Sheep'], id])
})

test('a change to a kind reaches its creatures and players where they stand', () => {
  const game = new Game('P.gs')
  const ada = game.join('Ada', { saved: { hitPoints: 20 } }).walkTo({ x: 1, y: 0 })
  const { id } = ada.find('Guard')
  game.host.apply({
    type: 'world',
    change: worldOf('P.gs', { entityKinds: { sheep: { name: 'Ram' }, player: { hitPoints: 50 } } }),
  })
  game.host.announce({ version: 2, clientPart: 'part' })
  expect([ada.wait(0.1).sees(), ada.find('Guard').id, ada.client.release?.version]).toEqual([['Guard', 'Ram'], id, 2])
  expect(ada.self).toMatchObject({ x: 1, hitPoints: 40, maxHitPoints: 50 })
})

test('a new kind that takes the place of a deleted item takes over its spawn', () => {
  const game = new Game('P.i')
  const ada = game.join('Ada')
  game.become('P.i', { items: { stick: null }, entityKinds: { stick: BUILTIN_CATALOG.entityKinds.get('sheep')! } })
  expect(ada.sees()).toEqual(['Sheep'])
})

test('players keep the traits of their own starts through a change to the world', () => {
  const setting = { marks: { Q: { kind: 'player', hitPoints: 99 } } }
  const game = new Game('P.Q', setting)
  const players = Array.from({ length: 6 }, () => game.join('Ada'))
  game.become('PsQ', setting)
  expect(new Set(players.map(({ self }) => `${self.x} ${self.maxHitPoints}`))).toEqual(new Set(['0 30', '2 99']))
})

test('a wounded creature stays wounded, and where it is, when its kind is changed', () => {
  const idle = { marks: { s: { behaviour: 'idle' } } } as const
  const game = new Game('Ps', { ...idle, entityKinds: { sheep: { hitPoints: 100 } } })
  const ada = game.join('Ada')
  void ada.client.attack(ada.find('Sheep').id)
  game.until(() => ada.find('Sheep').hitPoints < 100)
  const { id, hitPoints } = ada.find('Sheep')
  game.become('Ps', { ...idle, entityKinds: { sheep: { hitPoints: 150 } } })
  expect(ada.find('Sheep')).toMatchObject({ id, x: 1, hitPoints: hitPoints + 50, maxHitPoints: 150 })
})

test('a wolf that is made to stand idle gives up its chase', () => {
  const game = new Game('P......w')
  const ada = game.join('Ada')
  game.until(() => ada.find('Wolf').x < 6)
  game.become('P......w', { entityKinds: { wolf: { behaviour: 'idle' } } })
  const { x } = ada.find('Wolf')
  expect(ada.wait(5).find('Wolf').x).toBe(x)
})

const OPEN_FIELD = `
  .......
  .......
  P......`
const WITH_A_CELL = `
  ..#####
  ..###.#
  P.#####`

test('a player who now stands in a wall is moved to where the start can be reached, past a nearer cell', () => {
  const game = new Game(OPEN_FIELD)
  const ada = game.join('Ada', { at: { x: 4, y: 1 } })
  game.become(WITH_A_CELL)
  expect(ada.position).toEqual({ x: 1, y: 1 })
})

test('so is one who was saved there', () => {
  const ada = new Game(WITH_A_CELL).join('Ada', { saved: { position: { x: 4, y: 1 } } })
  expect(ada.position).toEqual({ x: 1, y: 1 })
})

test('a way to any start will do', () => {
  const game = new Game('P~..P')
  const players = Array.from({ length: 6 }, () => game.join('Ada', { at: { x: 2, y: 0 } }))
  game.become('P~#.P')
  expect(players.map(({ position }) => position.x)).toEqual([3, 3, 3, 3, 3, 3])
})

test('a patrol takes a door that opens while it is on the long way round', () => {
  const yard = (door: string) => `
    ${'.'.repeat(12)}
    .${'#'.repeat(10)}.
    .${'#'.repeat(10)}.
    g${door.repeat(10)}.`
  const setting = {
    marks: { g: { behaviour: 'patrol', route: 'round' } },
    routes: {
      round: {
        name: 'Round',
        keepClear: 0,
        points: [
          { x: 11.5, y: 0.5 },
          { x: 0.5, y: 0.5 },
        ],
      },
    },
  } as const
  const game = new Game(yard('#'), setting)
  const [guard] = game.host.simulation.state.entities.values()
  game.until(() => guard.y === 1)
  game.become(yard('.'), setting).until(() => guard.x === 5)
  expect(guard.y).toBe(0)
})

test('an item whose kind has gone comes back with it: carried, worn and on the ground', () => {
  const game = new Game('P.')
  const ada = game
    .join('Ada', { saved: { inventory: [['sword', 5]], equipment: { weapon: 'sword' } } })
    .drop('sword', 2)
  const swords = () => [ada.inventory.sword, ada.self.equipment, ada.all('Sword').map(({ count }) => count)]
  game.become('P.', { items: { sword: null } }).wait(600)
  expect(swords()).toEqual([undefined, [], []])
  game.become('P.')
  expect(swords()).toEqual([3, ['sword'], [2]])
})

const YARD = `
  .......
  .......
  P......`
const WITH_A_PEN = `
  ...####
  ...#..#
  P..####`

/** Where a player ends up who stood in the pen as it was built. */
function penned(setting?: Setting, pen = WITH_A_PEN) {
  const game = new Game(YARD)
  const ada = game.join('Ada', { at: { x: 4, y: 1 } })
  game.become(pen, setting).host.apply({ type: 'free', player: ada.self.id })
  return ada.wait(0.1)
}

const teleportTo = (x: number, y: number, from: Point) => ({
  areas: {
    gate: { name: 'Gate', points: outlineOf({ ...from, width: 1, height: 1 }), effects: [{ type: 'teleport', x, y }] },
  },
})

test('a player who is walled in, though in no wall, is put outside and told why', () => {
  const ada = penned()
  expect([ada.position, ada.client.log.at(-1)?.text]).toEqual([{ x: 2, y: 1 }, expect.stringContaining('been moved')])
})

test.each<[string, Setting?, string?]>([
  ['a teleport leads into', teleportTo(5, 1, { x: 1, y: 2 })],
  ['a teleport leads out of', teleportTo(1, 2, { x: 5, y: 1 })],
  ['has a start of its own', {}, WITH_A_PEN.replace('#..#', '#.P#')],
  ['has a door', {}, WITH_A_PEN.replace('#..#', '...#')],
])('one is left in a pen that %s', (_, setting, pen) => {
  expect(penned(setting, pen).position).toEqual({ x: 4, y: 1 })
})

test('a wall round the start does not draw the whole world’s players into it', () => {
  const rows = Array.from({ length: 40 }, () => '.'.repeat(40))
  const game = new Game([...rows, '#'.repeat(40), 'P'.padEnd(40, '#')].join('\n'))
  const ada = game.join('Ada', { at: { x: 20, y: 20 } })
  game.host.apply({ type: 'free', player: ada.self.id })
  expect(ada.wait(0.1).position).toEqual({ x: 20, y: 20 })
})

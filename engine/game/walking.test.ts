import { expect, test } from 'vitest'
import { goalAt } from '../nav/goal'
import { Navigator } from '../nav/navigator'
import { seededRandom } from '../world/random'
import { TICKS_PER_SECOND } from './protocol'
import { Game } from './testing/game'

test('a player joins at the start and walks round a wall', () => {
  const ada = new Game(`
    ...
    P#.`).join('Ada')
  expect(ada.walkTo({ x: 2, y: 0 }).succeeded).toBe(true)
  expect(ada.trail.map(({ x, y }) => `${x},${y}`)).toEqual(['0,0', '0,1', '1,1', '2,1', '2,0'])
})

test('a player stops short of a place that is out of reach, and is told', () => {
  const ada = new Game('P..~.').join('Ada')
  expect(ada.walkTo({ x: 4, y: 0 }).succeeded).toBe(false)
  expect(ada.position).toEqual({ x: 2, y: 0 })
})

test('a player who heads off the map stops at its edge', () => {
  const ada = new Game('P...').join('Ada')
  expect(ada.walkTo({ x: 2 ** 30, y: -5 }).succeeded).toBe(false)
  expect(ada.position).toEqual({ x: 3, y: 0 })
})

test('a new walk takes over from the one before', async () => {
  const game = new Game('..P.....')
  const ada = game.join('Ada')
  const first = ada.client.walkTo(7, 0)
  game.tick(2)
  expect([ada.walkTo({ x: 0, y: 0 }).succeeded, await first]).toEqual([true, false])
})

test('asking again at every tick makes a player no faster', () => {
  const game = new Game(`P${'.'.repeat(30)}`)
  const [ada, ben] = [game.join('Ada'), game.join('Ben')]
  void ada.client.walkTo(30, 0)
  for (let tick = 0; tick < 2 * TICKS_PER_SECOND; tick++) {
    void ben.client.walkTo(30, 0)
    game.tick()
  }
  expect([ada.position.x, ben.position.x]).toEqual([11, 11])
})

test('a wall placed on my path blocks me at once, and I go round it', async () => {
  const game = new Game(`
    ......
    P.....`)
  const ada = game.join('Ada')
  const arrived = ada.client.walkTo(5, 0)
  game.tick()
  game.become(`
    ......
    P.#...`)
  ada.finish()
  expect(await arrived).toBe(true)
  expect(ada.trail).not.toContainEqual({ x: 2, y: 0 })
})

test('a wall placed on top of me moves me aside', () => {
  const game = new Game('P#..')
  const ada = game.join('Ada', { at: { x: 2, y: 0 } })
  game.become('P.#.')
  expect(ada.position).toEqual({ x: 1, y: 0 })
})

test('a player whose island has sunk comes back at the start, whether she was on it or away', () => {
  const sea = '~'.repeat(60)
  const game = new Game(`P${sea}.`)
  const ada = game.join('Ada', { at: { x: 61, y: 0 } })
  const saved = ada.seat.save()
  const ben = game.become(`P${sea}~`).join('Ben', { saved })
  expect([ada.position.x, ben.position.x]).toEqual([0, 0])
  expect(ben.heard).toEqual(['There is nowhere to stand there, so you have been moved.'])
})

test('a player who is put down between tiles stands on one, and can walk', () => {
  const ada = new Game('P...').join('Ada', { at: { x: 1.6, y: 0.4 } })
  expect(ada.position).toEqual({ x: 1, y: 0 })
  expect(ada.walkTo({ x: 3, y: 0 }).succeeded).toBe(true)
})

test('a way that opens while I walk is taken', () => {
  const game = new Game(`
    .........
    .#######.
    P.#......`)
  const ada = game.join('Ada')
  void ada.client.walkTo(4, 0)
  game.tick().become(`
    .........
    .#######.
    P........`)
  expect(ada.finish().trail.every(({ y }) => y < 2)).toBe(true)
})

test('a player as a troll goes round a gap that a person fits, with its middle on the goal', () => {
  const game = new Game(`
    .........
    .........
    .........
    ....#....
    .........
    P...#....`)
  const ada = game.join('Ada')
  game.host.apply({ type: 'playAs', player: ada.seat.id, kind: 'troll' })
  expect(ada.walkTo({ x: 7, y: 1 }).position).toEqual({ x: 6, y: 0 })
  expect([ada.self.width, Math.max(...ada.trail.map(({ y }) => y))]).toEqual([3, 3])
})

/** Thick woods, with the start in one corner and the opposite one clear. */
function woods(side: number) {
  const random = seededRandom(5)
  const rows = Array.from({ length: side }, (_, row) =>
    Array.from({ length: side }, (_, x) =>
      Math.min(x + side - row, row + side - x) > 8 && random() < 0.2 ? '#' : '.',
    ),
  )
  rows[side - 1][0] = 'P'
  return rows.map((row) => row.join('')).join('\n')
}

test('a far search is spread over ticks, holds nobody else up, and goes alike in a copy made meanwhile', () => {
  const game = new Game(woods(300))
  const [ada, bo] = [game.join('Ada'), game.join('Bo')]
  const { simulation } = game.host
  void ada.client.walkTo(299, 299)
  game.tick()
  void bo.client.walkTo(1, 0)
  game.tick()
  expect([ada.position, bo.position]).toEqual([{ x: 0, y: 0 }, { x: 1, y: 0 }]) // prettier-ignore
  expect(simulation.state.planningFar.size).toBe(1)

  const copy = simulation.clone()
  game.until(() => simulation.state.planningFar.size === 0)
  while (copy.state.tick < simulation.state.tick) copy.step()
  expect(copy.hash()).toBe(simulation.hash())

  const walker = { width: 1, height: 1, movement: 'walk' } as const
  const atOnce = new Navigator(simulation.tiles).findPath(walker, { x: 0, y: 0 }, goalAt({ x: 299, y: 299 }))
  game.until(() => ada.position.x === 299 && ada.position.y === 299)
  expect(ada.trail.slice(1)).toEqual(atOnce.steps)
})

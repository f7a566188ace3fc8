import { expect, test } from 'vitest'
import { encodeClientMessage, TICKS_PER_SECOND } from './protocol'
import { Game, worldOf, type Player } from './testing/game'
import { SIGHT_RADIUS } from './visibility'

/** Where the one creature is at each tick. */
function creatureTrail(game: Game, watcher: Player, ticks: number): string[] {
  return Array.from({ length: ticks }, () => {
    game.tick()
    const { x, y } = [...watcher.client.entities.values()].find(({ player }) => !player)!
    return `${x},${y}`
  })
}

test('a player joins at the start and walks round a wall', async () => {
  const ada = new Game(`
    ...
    P#.`).join('Ada')
  expect(await ada.walkTo({ x: 2, y: 0 })).toBe(true)
  expect(ada.trail.map(({ x, y }) => `${x},${y}`)).toEqual(['0,0', '0,1', '1,1', '2,1', '2,0'])
})

test('a player stops short of a place that is out of reach, and is told', async () => {
  const ada = new Game('P..~.').join('Ada')
  expect(await ada.walkTo({ x: 4, y: 0 })).toBe(false)
  expect(ada.position).toEqual({ x: 2, y: 0 })
})

test('a player who heads off the map stops at its edge', async () => {
  const ada = new Game('P...').join('Ada')
  expect(await ada.walkTo({ x: 2 ** 30, y: -5 })).toBe(false)
  expect(ada.position).toEqual({ x: 3, y: 0 })
})

test('a new walk takes over from the one before', async () => {
  const game = new Game('..P.....')
  const ada = game.join('Ada')
  const first = ada.client.walkTo(7, 0)
  game.tick(2)
  expect([await ada.walkTo({ x: 0, y: 0 }), await first]).toEqual([true, false])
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
  ada.finishWalk()
  expect(await arrived).toBe(true)
  expect(ada.trail).not.toContainEqual({ x: 2, y: 0 })
})

test('a wall placed on top of me moves me aside', () => {
  const game = new Game('P#..')
  const ada = game.join('Ada', { x: 2, y: 0 })
  game.become('P##.')
  expect(ada.position).toEqual({ x: 3, y: 0 })
})

test('a player who is put down between tiles stands on one, and can walk', async () => {
  const ada = new Game('P...').join('Ada', { x: 1.6, y: 0.4 })
  expect(ada.position).toEqual({ x: 1, y: 0 })
  expect(await ada.walkTo({ x: 3, y: 0 })).toBe(true)
})

test('players see each other until one leaves', () => {
  const game = new Game('P..')
  const [ada, ben] = [game.join('Ada'), game.join('Ben')]
  expect([ada.sees(), ben.sees()]).toEqual([['Ben'], ['Ada']])
  ben.seat.leave()
  game.tick()
  expect(ada.sees()).toEqual([])
})

test('a player is not told of a guard behind a wall until she rounds it', async () => {
  const ada = new Game(`
    .....
    ..#..
    P.#.g`).join('Ada')
  expect(ada.sees()).toEqual([])
  await ada.walkTo({ x: 3, y: 2 })
  expect(ada.sees()).toEqual(['Guard'])
})

test('a player is not told of what is too far away', async () => {
  const ada = new Game(`P${'.'.repeat(SIGHT_RADIUS)}g`).join('Ada')
  expect(ada.sees()).toEqual([])
  await ada.walkTo({ x: 1, y: 0 })
  expect(ada.sees()).toEqual(['Guard'])
})

test('a wolf wanders, but only on its own side of the water', () => {
  const game = new Game('P.~.w.')
  expect(new Set(creatureTrail(game, game.join('Ada'), 2000))).toEqual(new Set(['3,0', '4,0', '5,0']))
})

test('a bird wanders over water', () => {
  const game = new Game('P.~.b.')
  expect(creatureTrail(game, game.join('Ada'), 2000)).toContain('2,0')
})

test('a deer bolts from a player who comes into its sight', () => {
  const game = new Game('P..d................')
  expect(creatureTrail(game, game.join('Ada'), 30).at(-1)).toBe('10,0')
})

test('a guard on patrol walks from waypoint to waypoint, and round again', () => {
  const world = worldOf('P.g....')
  const guard = world.population!.creatures['guard-0']
  Object.assign(guard, {
    traits: { ...guard.traits, behaviour: 'patrol' },
    waypoints: [
      { x: 3, y: 0 },
      { x: 5, y: 0 },
    ],
  })
  const game = new Game(world)
  const trail = creatureTrail(game, game.join('Ada'), 80).filter((tile, index, all) => tile !== all[index - 1])
  expect(trail.slice(0, 7)).toEqual(['3,0', '4,0', '5,0', '4,0', '3,0', '4,0', '5,0'])
})

test('the same seed gives the same game, and another seed another', () => {
  const play = (seed: number): string[] => {
    const game = new Game('P.........w.........', seed)
    return creatureTrail(game, game.join('Ada'), 300)
  }
  expect(play(1)).toEqual(play(1))
  expect(play(1)).not.toEqual(play(2))
})

test('a change to the world adds and removes creatures, and leaves the rest as they are', () => {
  const game = new Game('P.g.b')
  const ada = game.join('Ada')
  const guardId = (): number => [...ada.client.entities.values()].find(({ kind }) => kind === 'guard')!.id
  const before = guardId()
  game.become('P.gw.')
  expect([ada.sees(), guardId()]).toEqual([['Guard', 'Wolf'], before])
})

test('a new release reaches players where they stand', async () => {
  const game = new Game('P...')
  const ada = game.join('Ada')
  await ada.walkTo({ x: 2, y: 0 })
  game.host.applyWorldChange(worldOf('...P'), { version: 2, clientPart: 'part' })
  game.tick()
  expect([ada.client.release?.version, ada.position]).toEqual([2, { x: 2, y: 0 }])
})

const WALK = encodeClientMessage({ type: 'walk', request: 1, x: 300, y: 300 })

test.each([
  ['empty', new Uint8Array()],
  ['of an unknown kind', Uint8Array.of(9, 0, 0, 0)],
  ['cut short', WALK.slice(0, -1)],
  ['too long', Uint8Array.of(...WALK, 0)],
])('a message that is %s is refused, and moves nobody', (_, bytes) => {
  const game = new Game('P..')
  const ada = game.join('Ada')
  expect(() => ada.seat.receive(bytes)).toThrow()
  game.tick(5)
  expect(ada.trail).toHaveLength(1)
})

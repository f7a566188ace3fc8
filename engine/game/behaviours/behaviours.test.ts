import { expect, test } from 'vitest'
import { Game, type Setting } from '../testing/game'

const open = (length: number) => '.'.repeat(length)
const STILL = { range: 0 }
const TOUGH: Setting = { entityKinds: { player: { hitPoints: 10_000 } } }
const route = (...xs: number[]) => ({
  round: { name: 'Round', keepClear: 0, points: xs.map((x) => ({ x: x + 0.5, y: 0.5 })) },
})

test('an idle creature never moves', () => {
  expect(new Game('P..s..', { marks: { s: { behaviour: 'idle' } } }).join('Ada').watch('Sheep', 60)).toEqual(['3,0'])
})

test('a sheep wanders, but only on its own side of the water', () => {
  expect(new Set(new Game('P.~.s.').join('Ada').watch('Sheep', 200))).toEqual(new Set(['3,0', '4,0', '5,0']))
})

test('a sheep stays within its range', () => {
  const ada = new Game(`P${open(9)}s${open(9)}`, { marks: { s: { range: 2 } } }).join('Ada')
  expect(new Set(ada.watch('Sheep', 300))).toEqual(new Set([8, 9, 10, 11, 12].map((x) => `${x},0`)))
})

test('a bird wanders over water', () => {
  expect(new Game('P.~.b.').join('Ada').watch('Bird', 200)).toContain('2,0')
})

test('a wolf leaves me alone until I come into its sight, and then comes and bites', () => {
  const ada = new Game(`P${open(11)}w`, { marks: { w: STILL } }).join('Ada')
  expect(ada.watch('Wolf', 10)).toEqual(['12,0'])
  ada.walkTo({ x: 3, y: 0 }).game.until(() => ada.self.hitPoints < 30)
  expect(ada.find('Wolf').x - ada.position.x).toBe(1)
})

test('a pack that comes in file spreads out round me', () => {
  const game = new Game(
    `
    ...#####
    .P..wwww
    ...#####`,
    { marks: { w: { ...STILL, hitPoints: 1000 } }, ...TOUGH },
  )
  expect(
    new Set(
      game
        .join('Ada')
        .wait(10)
        .all('Wolf')
        .map(({ x, y }) => `${x},${y}`),
    ).size,
  ).toBe(4)
})

test('a wolf does not notice me through a wall', () => {
  const game = new Game(
    `
    .....
    ..#..
    P.#.w`,
    { marks: { w: STILL } },
  )
  expect(game.join('Ada').wait(20).self.hitPoints).toBe(30)
})

test('a wolf gives up at the end of its leash, goes home, and heals', () => {
  const ada = new Game(`${open(30)}Pw`, { marks: { w: { ...STILL, leash: 6, hitPoints: 100 } } }).join('Ada')
  ada.game.until(() => ada.find('Wolf').hitPoints < 100)
  void ada.client.walkTo(0, 0)
  const xs = ada.watch('Wolf', 8).map((place) => parseInt(place))
  expect([Math.min(...xs) >= 22 && Math.min(...xs) <= 24, xs.at(-1), ada.wait(3).find('Wolf').hitPoints]).toEqual([
    true,
    31,
    100,
  ])
})

test('a wolf that loses sight of me goes to where I was, and then home', () => {
  const game = new Game(`P${open(5)}w#..`, { marks: { w: STILL } })
  const [ada, ben] = [game.join('Ada'), game.join('Ben', { at: { x: 0, y: 0 } })]
  game.wait(0.5)
  for (const { seat } of [ada, ben]) game.host.apply({ type: 'teleport', player: seat.id, to: { x: 9, y: 0 } })
  const wolf = [...game.host.simulation.state.entities.values()].find(({ mind }) => mind)!
  game.until(() => wolf.x === 1)
  expect(game.until(() => wolf.x === 6)).toBeLessThan(6)
})

test('a wolf across the water gives up', () => {
  const ada = new Game('P.~.w', { marks: { w: STILL } }).join('Ada')
  expect([ada.wait(30).self.hitPoints, ada.find('Wolf').x > 2]).toEqual([30, true])
})

test('a deer bolts from a player who comes into its sight', () => {
  const ada = new Game(`P..d${open(20)}`).join('Ada')
  expect(parseInt(ada.watch('Deer', 4).at(-1)!)).toBeGreaterThan(9)
})

test('a deer with its back to a wall runs along it', () => {
  const ada = new Game(`
    .....
    .....
    .....
    .....
    .P..d`).join('Ada')
  expect(ada.watch('Deer', 3).at(-1)).toBe('4,4')
})

test('a sheep that is struck runs, and a villager cannot be struck at all', () => {
  const ada = new Game(`Ps${open(12)}f`, { marks: { s: { ...STILL, hitPoints: 100 } } }).join('Ada')
  void ada.client.attack(ada.find('Sheep').id)
  ada.game.until(() => ada.find('Sheep').x > 3, 10)
  expect(ada.attack('Farmer').succeeded).toBe(false)
})

test('a neutral creature with teeth fights back, and only then', () => {
  const ada = new Game('Pw', { marks: { w: { ...STILL, side: 'neutral', behaviour: 'idle', hitPoints: 30 } } }).join(
    'Ada',
  )
  expect(ada.wait(10).self.hitPoints).toBe(30)
  expect(ada.attack('Wolf').self.hitPoints).toBeLessThan(30)
})

test('a guard on patrol walks its route there and back', () => {
  const ada = new Game('P.g.....', {
    marks: { g: { behaviour: 'patrol', route: 'round' } },
    routes: route(3, 5, 6),
  }).join('Ada')
  expect(
    ada
      .watch('Guard', 8)
      .slice(0, 9)
      .map((place) => parseInt(place)),
  ).toEqual([3, 4, 5, 6, 5, 4, 3, 4, 5])
})

test('a patrol skips a waypoint that it cannot get to', () => {
  const ada = new Game('P.g..~....', {
    marks: { g: { behaviour: 'patrol', route: 'round' } },
    routes: route(1, 9),
  }).join('Ada')
  expect(ada.watch('Guard', 20).filter((place) => place === '1,0').length).toBeGreaterThan(1)
})

test('a guard on patrol kills a goblin on its way, and walks on', () => {
  const ada = new Game(`P~g${open(20)}o..`, {
    marks: { g: { behaviour: 'patrol', route: 'round' }, o: STILL },
    routes: route(2, 25),
  }).join('Ada')
  ada.game.until(() => ada.find('Goblin').dead)
  expect(ada.watch('Guard', 25)).toEqual(expect.arrayContaining(['25,0', '2,0']))
})

test('an archer on guard shoots what is within reach, and never leaves the spot', () => {
  const ada = new Game(`Pa~${open(4)}o${open(3)}w`, {
    marks: { o: { ...STILL, behaviour: 'idle', leash: 0 }, w: { ...STILL, behaviour: 'idle' } },
  }).join('Ada')
  expect(ada.watch('Archer', 25)).toEqual(['1,0'])
  expect([ada.all('Coins').length, ada.find('Wolf').hitPoints]).toEqual([1, 10])
})

test('a spawn makes its count side by side, on its own side of a wall', () => {
  const ada = new Game(
    `
    ..#...
    ..#s.P
    ..#...`,
    { marks: { s: { ...STILL, behaviour: 'idle', count: 4 } } },
  ).join('Ada')
  const flock = ada.all('Sheep')
  expect([flock.length, new Set(flock.map(({ x, y }) => `${x},${y}`)).size > 2]).toEqual([4, true])
})

test.each([
  [20, 20],
  [undefined, 30],
])('with a respawn time of %s, a dead wolf is back after %d s', (respawn, seconds) => {
  const ada = new Game('Pw', { ...TOUGH, marks: { w: { ...STILL, respawn } } }).join('Ada').attack('Wolf')
  expect(ada.game.until(() => ada.all('Wolf').some(({ dead }) => !dead))).toBeCloseTo(seconds, 0)
})

test('with a respawn time of 0 it never is', () => {
  const ada = new Game('Pw', { marks: { w: { ...STILL, respawn: 0 } } }).join('Ada').attack('Wolf')
  expect(ada.wait(300).all('Wolf')).toEqual([])
})

const WAVES: Setting = {
  marks: { o: { count: 3, waveEvery: 20, waves: 2, route: 'round', sight: 0 } },
  routes: route(3, 14),
}

test('waves come on time, in file, walk the route once, and leave', () => {
  const ada = new Game(`P~o${open(12)}`, WAVES).join('Ada')
  const counts = Array.from({ length: 16 }, () => ada.wait(3).all('Goblin').length)
  expect(counts).toEqual([3, 1, 0, 0, 0, 0, 2, 3, 0, 0, 0, 0, 0, 0, 0, 0])
})

test('a tower thins a wave out, and the wave does not turn aside', () => {
  const ada = new Game(
    `
    ......W........
    ......~........
    P~o............`,
    { ...WAVES, marks: { ...WAVES.marks, W: { kind: 'archer', damage: 30 } } },
  ).join('Ada')
  expect(new Set(ada.watch('Goblin', 4).map((place) => place.split(',')[1]))).toEqual(new Set(['0']))
  expect(ada.wait(4).all('Coins').length).toBeGreaterThan(1)
})

test('a wave waits at a wall, and goes on when it is opened', () => {
  const game = new Game(`P~o....~${open(7)}`, WAVES)
  const ada = game.join('Ada').wait(15)
  expect(ada.all('Goblin').map(({ x }) => x)).toEqual([6, 6, 6])
  game.become(`P~o${open(12)}`, WAVES)
  expect(game.until(() => ada.all('Goblin').some(({ x }) => x > 12))).toBeLessThan(6)
})

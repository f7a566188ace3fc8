import { expect, test } from 'vitest'
import { Game } from '../testing/game'
import type { Player } from '../testing/player'

const DUMMY = { behaviour: 'idle', damage: 0, hitPoints: 100_000, speed: 0.1, range: 0 } as const

function blowsOn(player: Player, name: string, seconds: number): number[] {
  const { id } = player.find(name)
  void player.client.attack(id)
  return player.wait(seconds).events.flatMap((event) => (event.type === 'hurt' && event.id === id ? event.amount : []))
}

const NO_SKILLS = { melee: null, archery: null, defence: null }

test('a wolf dies, lies there a while, and leaves its pelt', () => {
  const ada = new Game('P..w').join('Ada').attack('Wolf')
  expect([ada.succeeded, ada.find('Wolf').dead, ada.find('Wolf').hitPoints]).toEqual([true, true, 0])
  expect(ada.attack('Wolf').succeeded).toBe(false)
  expect(ada.wait(11).sees()).toEqual(['Wolf pelt'])
  expect(ada.pickUp('Wolf pelt').inventory).toEqual({ pelt: 1 })
})

test.each([
  ['bare hands', {}, 0, [2, 3]],
  ['a sword', { weapon: 'sword' }, 0, [4, 5, 6, 7, 8]],
  ['bare hands against armour', {}, 2, [0, 1, 2, 3]],
])('the blows of %s', (_, equipment, armour, amounts) => {
  const ada = new Game('Po', { marks: { o: { ...DUMMY, armour } }, skills: NO_SKILLS }).join('Ada', {
    saved: { equipment },
  })
  const blows = blowsOn(ada, 'Goblin', 120)
  expect([[...new Set(blows)].sort(), blows.length]).toEqual([amounts, 100])
})

test('clicking again and again strikes no faster', () => {
  const ada = new Game('Po', { marks: { o: DUMMY } }).join('Ada')
  for (let click = 0; click < 59; click++) blowsOn(ada, 'Goblin', 0.2)
  expect(blowsOn(ada, 'Goblin', 0.2)).toHaveLength(10)
})

test('an archer gets within 2 to 5 tiles of a 3 × 3 troll, from afar and from too near', () => {
  const setting = { marks: { T: { ...DUMMY, behaviour: 'guard' as const } }, items: { bow: { reach: 5 } } }
  const xs = [0, 11].map((x) => {
    const ada = new Game(`${'.'.repeat(15)} ${'.'.repeat(15)} P${'.'.repeat(11)}T..`, setting).join('Ada', {
      at: { x, y: 1 },
      saved: { equipment: { weapon: 'bow' } },
    })
    expect(blowsOn(ada, 'Troll', 5)).not.toEqual([])
    return [ada.position.x, ada.events.some(({ type }) => type === 'shot')]
  })
  expect(xs).toEqual([[7, true], [10, true]]) // prettier-ignore
})

test('an arrow flies over water, which a sword cannot cross', () => {
  const game = new Game('P~~o', { marks: { o: DUMMY } })
  expect(game.join('Ben').attack('Goblin').heard).toEqual(['You cannot get there.'])
  expect(blowsOn(game.join('Ada', { saved: { equipment: { weapon: 'bow' } } }), 'Goblin', 3)).not.toEqual([])
})

test('an archer with no room to back off shoots from where she is', () => {
  const ada = new Game('Po', { marks: { o: DUMMY } }).join('Ada', { saved: { equipment: { weapon: 'bow' } } })
  expect(blowsOn(ada, 'Goblin', 3)).not.toEqual([])
})

test('an archer who is followed gives a little ground, and then stands and shoots', () => {
  const game = new Game(`${'.'.repeat(30)}P..w`, { marks: { w: { speed: 6, range: 0 } } })
  const ada = game.join('Ada', { saved: { equipment: { weapon: 'bow' } } }).attack('Wolf')
  expect(ada.succeeded).toBe(true)
  expect(ada.position.x).toBeGreaterThan(24)
})

test('players cannot attack each other, a guard or themselves', () => {
  const game = new Game('P.g')
  const [ada] = [game.join('Ada'), game.join('Ben')]
  expect(['Ben', 'Guard', 'Ada'].map((name) => ada.attack(name).succeeded)).toEqual([false, false, false])
})

test('a player who is left standing fights back', () => {
  const ada = new Game('P.w').join('Ada')
  expect(ada.game.until(() => ada.find('Wolf').dead)).toBeLessThan(10)
})

test('a player who is shot at from afar stays where she is', () => {
  const ada = new Game('P....a', { marks: { a: { side: 'hostile' } } }).join('Ada').wait(5)
  expect([ada.self.hitPoints < 30, ada.trail.length]).toEqual([true, 1])
})

test('a player who is killed can do nothing, and gets up at the start with all she had', () => {
  const ada = new Game(`P${'.'.repeat(20)}o`, { marks: { o: { damage: 100, range: 0 } } }).join('Ada', {
    saved: { inventory: [['apple', 2]] },
  })
  ada.attack('Goblin')
  expect([ada.self.dead, ada.walkTo({ x: 10, y: 0 }).succeeded, ada.use('apple').self.hitPoints]).toEqual([
    true,
    false,
    0,
  ])
  expect(ada.seat.save().position).toBeUndefined()
  ada.wait(4)
  expect([ada.self.dead, ada.self.hitPoints, ada.position, ada.inventory]).toEqual([
    false,
    30,
    { x: 0, y: 0 },
    { apple: 2 },
  ])
})

test('an invulnerable player takes no damage', () => {
  const ada = new Game('Po', { marks: { o: { damage: 100, hitPoints: 1000 } } })
  ada.host.apply({ type: 'invulnerable', player: ada.host.join('Ada', { send: () => undefined }).id, on: true })
  expect(ada.wait(20).join('Ben').find('Ada').hitPoints).toBe(30)
})

test('wounds heal once the fighting has stopped', () => {
  const ada = new Game('P').join('Ada', { saved: { hitPoints: 5 } })
  expect([ada.wait(7).self.hitPoints, ada.wait(27).self.hitPoints]).toEqual([5, 30])
})

test('loot drops by its chance, in its range of counts', () => {
  const loot = [{ item: 'coins', chance: 0.5, least: 3, most: 4 }]
  const drops = Array.from({ length: 40 }, (_, seed) => {
    const ada = new Game('Po', { seed, marks: { o: { hitPoints: 1, loot } } }).join('Ada').attack('Goblin')
    return ada.all('Coins')[0]?.count ?? 0
  })
  expect([...new Set(drops)].sort()).toEqual([0, 3, 4])
})

test('fighting trains the skill that it uses, and a higher level hits harder', () => {
  const total = (experience: number) => {
    const ada = new Game('Po', { marks: { o: DUMMY } }).join('Ada', { saved: { skills: [['melee', experience]] } })
    return { ada, damage: blowsOn(ada, 'Goblin', 30).reduce((a, b) => a + b) }
  }
  const [novice, master] = [total(0), total(100_000)]
  expect([novice.ada.level('melee'), novice.ada.level('archery'), novice.ada.heard]).toEqual([
    2,
    1,
    ['Your Melee is now level 2.'],
  ])
  expect(master.damage).toBeGreaterThan(3 * novice.damage)
})

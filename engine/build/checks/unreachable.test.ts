import { describe, expect, test } from 'vitest'
import { drawn } from '../../nav/testing/grid'
import { DrawnWorld } from './testing/drawn-world'

const NO_TALK = 'error: No player can talk to Farmer.'
const WALLED_IN = `
  P.........
  ..#####...
  ..#...#...
  ..#.F.#...
  ..#...#...
  ..#####...`
const ACROSS_A_RIVER = `
  Pa.~~~~.b.~~~~...
  ...~~~~.c.~~~~.dF`

const teleportTo = (world: DrawnWorld, mark: string) => ({ effects: [{ type: 'teleport', ...world.at(mark) }] })

describe('a character', () => {
  test('walling in a quest giver is reported with the cut-off region, and opening a door clears it', async () => {
    const world = new DrawnWorld(WALLED_IN)
    const [problem, ...others] = await world.problems()
    expect([problem, others]).toMatchObject([
      { check: 'unreachable', severity: 'error', object: { collection: 'spawns', id: 'F' }, place: world.at('F') },
      [],
    ])
    expect(world.drawRegion(problem)).toBe(
      drawn(`
        ..........
        ..........
        ...xxx....
        ...xxx....
        ...xxx....
        ..........`),
    )
    expect(await world.remove('scenery', 'at.6.2').report()).toEqual([])
  })

  test('a missing corner is no door, since nobody cuts one', async () => {
    const world = new DrawnWorld(WALLED_IN).remove('scenery', 'at.2.4')
    expect(await world.report()).toEqual([NO_TALK])
  })

  test('the fix moves it out', async () => {
    expect(await new DrawnWorld(WALLED_IN).reportAfterFixes()).toEqual([])
  })

  test('one who only makes small talk is a warning', async () => {
    const world = new DrawnWorld(WALLED_IN)
      .put('dialogues', 'chat', { name: 'Chat' })
      .put('lines', 'hello', { dialogue: 'chat', order: 0, opens: true, text: 'Hello.' })
      .set('spawns', 'F', { dialogue: 'chat' })
    expect(await world.report()).toEqual(['warning: No player can talk to Farmer.'])
  })

  test.each([
    ['over a counter', 'P.=F', []],
    ['not over two', 'P==F', [NO_TALK]],
    ['not through a wall', 'P.#F', [NO_TALK]],
  ])('is talked to %s', async (_, drawing, expected) => {
    expect(await new DrawnWorld(drawing).report()).toEqual(expected)
  })

  test.each([
    [{ behaviour: 'wander', range: 3 }, []],
    [{ behaviour: 'wander', range: 2 }, [NO_TALK]],
    [{ behaviour: 'idle', range: 3 }, [NO_TALK]],
    [{ behaviour: 'patrol', route: 'road' }, []],
  ])('counts as met if it comes to the fence by itself: %j', async (fields, expected) => {
    const world = new DrawnWorld('P=a.bF').route('ba').set('spawns', 'F', fields)
    expect(await world.report()).toEqual(expected)
  })
})

describe('the player', () => {
  const NARROW_DOOR = `
    ...#.....
    .........
    P..#....F`

  test('a large one does not fit a narrow door', async () => {
    const world = new DrawnWorld(NARROW_DOOR).set('spawns', 'F', { behaviour: 'idle' })
    expect(await world.report()).toEqual([])
    const [problem] = await world.set('entityKinds', 'player', { width: 2, height: 2 }).problems()
    expect(problem.message).toBe('No player can talk to Farmer.')
    expect(world.drawRegion(problem)).toBe(drawn('....xxxxx ....xxxxx ....xxxxx'))
  })

  test('one that flies crosses water', async () => {
    const world = new DrawnWorld(ACROSS_A_RIVER)
    expect(await world.report()).toEqual([NO_TALK])
    expect(await world.set('entityKinds', 'player', { movement: 'fly' }).report()).toEqual([])
  })

  test('where it is the players who are shut in, theirs is the region', async () => {
    const world = new DrawnWorld('XXX......... P.X........F')
    world.bounds = { ...world.bounds, width: 200 }
    const [problem] = await world.problems()
    expect([problem.message, problem.region]).toEqual([
      'No player can talk to Farmer. Players are shut in where they start.',
      [{ x: 0, y: 0, width: 2, height: 1 }],
    ])
  })

  test('any one start will do', async () => {
    expect(await new DrawnWorld('P.XXX.P.F').report()).toEqual([])
  })

  test('a bridge is a way across', async () => {
    const world = new DrawnWorld('P..=====..F')
    for (let x = 3; x < 8; x++) world.remove('scenery', `at.${x}.0`)
    world.put('settings', 'world', { timeOfDay: 10, vertexBudget: 300_000, waterLevel: 2 })
    world.place('near', { kind: 'footbridge', x: 2, y: 0 }).place('far', { kind: 'jetty', x: 10, y: 0 })
    expect(await world.set('spawns', 'F', { behaviour: 'idle' }).report()).toEqual([NO_TALK])
    expect(await world.place('middle', { kind: 'footbridge', x: 6, y: 0 }).report()).toEqual([])
  })
})

describe('teleports', () => {
  test('one leads to another, in whichever order they are listed', async () => {
    const world = new DrawnWorld(ACROSS_A_RIVER)
    world.area('c', teleportTo(world, 'd'))
    expect(await world.report()).toEqual(['error: No player can enter Area c.', NO_TALK])
    expect(await world.area('a', teleportTo(world, 'b')).report()).toEqual([])
  })

  test('a ferryman’s line is one too, unless no talk leads to it', async () => {
    const world = new DrawnWorld(ACROSS_A_RIVER)
    world
      .put('dialogues', 'ferry', { name: 'Ferry' })
      .put('lines', 'hail', { dialogue: 'ferry', order: 0, opens: true, text: 'Ho.' })
      .put('lines', 'cross', { dialogue: 'ferry', order: 1, text: 'Hop in.', ...teleportTo(world, 'd') })
      .put('spawns', 'ferryman', { kind: 'villager', ...world.at('a'), rotation: 0, dialogue: 'ferry' })
    expect(await world.report()).toContain(NO_TALK)
    expect(await world.set('lines', 'hail', { choices: [{ text: 'Across.', next: 'cross' }] }).report()).toEqual([])
  })
})

describe('items, enemies and areas', () => {
  test('an item is picked up from beside it, and no further', async () => {
    expect(await new DrawnWorld('P.i').report()).toEqual([])
    expect(await new DrawnWorld('P=i').report()).toEqual(['warning: No player can pick up Sword.'])
  })

  test('an item that a quest needs is an error, unless it can be had elsewhere', async () => {
    const world = new DrawnWorld('FPa=i').set('spawns', 'i', { kind: 'pelt' })
    expect(await world.report()).toEqual([
      expect.stringMatching(/^error: No player can pick up .*, which a quest needs/),
    ])
    world.put('spawns', 'W', { kind: 'wolf', ...world.at('a'), rotation: 0 })
    expect(await world.report()).toEqual([expect.stringMatching(/^warning: No player can pick up/)])
  })

  test('an enemy on an islet is a warning, and a bird or a sheep there is nothing', async () => {
    expect(await new DrawnWorld('P.~~~WBs').report()).toEqual(['warning: No player can get to Wolf.'])
  })

  test('an area is an error if it does something, a warning if not, and nothing if it names a lake', async () => {
    const world = new DrawnWorld('P.~~a.b')
      .area('~')
      .area('a')
      .area('b', { effects: [{ type: 'setFlag', flag: 'there' }] })
    expect(await world.report()).toEqual(['error: No player can enter Area b.', 'warning: No player can enter Area a.'])
  })
})

import { describe, expect, test } from 'vitest'
import { builtinModel } from '../../mesh/builtin'
import { modelFormat } from '../../mesh/model-format'
import { drawn } from '../../nav/testing/grid'
import { DEFAULT_SETTINGS } from '../../world/settings'
import { isCoarse, levelSizes, textureFormat } from '../../world/texture'
import { MOST_LISTED } from './listing'
import { summariseProblems } from './problem'
import { DrawnWorld } from './testing/drawn-world'

function meadow(side = 40): DrawnWorld {
  const world = new DrawnWorld('P')
  world.bounds = { x: 0, y: 0, width: side, height: side }
  return world
}

describe('the player start', () => {
  test('none is an error, and the fix adds one where there is room', async () => {
    const world = new DrawnWorld('.... .XX. .XX. ....')
    expect(await world.report()).toEqual(['error: There is no player start.'])
    expect(await world.reportAfterFixes()).toEqual([])
  })

  test('one that is shut in is a warning, unless a teleport lets players out', async () => {
    const world = new DrawnWorld('XXX PaX')
    world.bounds = meadow().bounds
    expect(await world.report()).toEqual(['warning: Player start is shut in, with 2 tiles to walk on.'])
    expect(await world.area('a', { effects: [{ type: 'teleport', x: 9, y: 9 }] }).report()).toEqual([])
  })
})

describe('a spawn', () => {
  test('under a tree is moved by the game, so it is a warning with that move for a fix', async () => {
    const world = new DrawnWorld('.... P.W.').place('oak', { kind: 'oak', x: 2, y: 0 })
    expect(await world.report()).toEqual([
      'warning: Wolf cannot stand there: the footprint of Oak. The game will move it.',
    ])
    expect(await world.reportAfterFixes()).toEqual([])
  })

  test('needs room for all of its size', async () => {
    const world = new DrawnWorld('...... ..=... T....P')
    expect(await world.report()).toEqual([
      'warning: Troll, 3 × 3 tiles, cannot stand there: the footprint of Fence. The game will move it.',
    ])
    expect(await world.reportAfterFixes()).toEqual([])
  })

  test('with no room anywhere near is an error', async () => {
    expect(await new DrawnWorld('P.T').report()).toEqual([
      'error: Troll, 3 × 3 tiles, cannot stand there: the edge of the world. There is no room within 48 tiles.',
    ])
  })

  test('that flies may be over a fence, but not in a wall', async () => {
    const world = new DrawnWorld('P.B')
    expect(await world.place('it', { kind: 'fence', x: 2, y: 0 }).report()).toEqual([])
    expect(await world.place('it', { kind: 'wall', x: 2, y: 0 }).report()).toEqual([
      expect.stringContaining('Bird cannot fly there'),
    ])
  })
})

describe('a route', () => {
  const BARRED = `
    P.....~.....
    sa....~....b`

  test.each([
    [{ waveEvery: 10 }, 'error: Sheep cannot get to waypoint 2 of Road. Its waves would wait there for ever.'],
    [{ behaviour: 'patrol' }, 'warning: Sheep cannot get to waypoint 2 of Road. Its patrol will leave that out.'],
    [{ behaviour: 'wander' }, 'warning: Road cannot be walked as far as waypoint 2.'],
  ])('that is barred, with %j', async (fields, expected) => {
    const world = new DrawnWorld(BARRED).route('ab').set('spawns', 's', { route: 'road', ...fields })
    expect(await world.report()).toEqual([expected])
    const [problem] = await world.problems()
    expect([problem.place, world.drawRegion(problem)]).toEqual([world.at('b'), drawn('.......xxxxx .......xxxxx')])
  })

  test('is judged by who walks it', async () => {
    const world = new DrawnWorld(BARRED).route('ab').set('spawns', 's', { kind: 'bird', route: 'road', waveEvery: 10 })
    expect(await world.report()).toEqual([])
  })

  test('is not blocked by what can be walked round, or by a tree on a waypoint', async () => {
    const world = new DrawnWorld('P........ sa..#...o').route('ao').set('spawns', 's', { route: 'road', waveEvery: 10 })
    expect(await world.report()).toEqual([])
  })

  test('keeps its strip clear of what obstructs', async () => {
    const world = new DrawnWorld('P...o.... ......... a...o...b').route('ab', { keepClear: 3 })
    world.place('flowers', { kind: 'flowers', x: 2, y: 0 })
    expect(await world.report()).toEqual(['warning: Oak stands in the strip that Road keeps clear.'])
    expect(await world.reportAfterFixes()).toEqual([])
    expect([...world.content.scenery.keys()]).toEqual(['at.4.2', 'flowers'])
  })
})

describe('scenery', () => {
  const AT = { x: 20, y: 20 }
  test.each([
    [{ kind: 'oak' }, { kind: 'oak' }, 'Oak is there twice.'],
    [{ kind: 'fence' }, { kind: 'fence' }, 'Fence is there twice.'],
    [{ kind: 'oak' }, { kind: 'pine' }, 'Pine overlaps Oak.'],
    [{ kind: 'barrel', x: 21 }, { kind: 'tower' }, 'Barrel overlaps Tower.'],
    [{ kind: 'cottage' }, { kind: 'cottage', x: 22, y: 21 }, 'Cottage overlaps Cottage.'],
    [{ kind: 'oak' }, { kind: 'oak', x: 21 }, undefined],
    [{ kind: 'bush' }, { kind: 'bush', x: 20.5 }, undefined],
    [{ kind: 'oak' }, { kind: 'flowers' }, undefined],
    [{ kind: 'tower' }, { kind: 'tower', x: 23 }, undefined],
    [{ kind: 'cottage' }, { kind: 'chair' }, undefined],
    [{ kind: 'fence' }, { kind: 'fence', rotation: 90 }, undefined],
  ])('%j with %j: %s', async (one, other, message) => {
    const world = meadow()
      .place('a', { ...AT, ...one })
      .place('b', { ...AT, ...other })
    expect(await world.report()).toEqual(message ? [`warning: ${message}`] : [])
  })

  test('overlaps across the border of a chunk', async () => {
    const world = meadow(128).place('a', { kind: 'tower', x: 64, y: 64 }).place('b', { kind: 'oak', x: 63, y: 63 })
    expect(await world.report()).toEqual(['warning: Oak overlaps Tower.'])
  })

  test('a prefab’s parts may overlap each other, and the fix for its copies leaves one', async () => {
    const part = { x: 0, y: 0, rotation: 0, scale: 1 }
    const parts = [
      { ...part, kind: 'oak' },
      { ...part, kind: 'crag' },
    ]
    const world = meadow()
      .put('prefabs', 'knoll', { name: 'Knoll', parts })
      .place('a', { kind: 'knoll', ...AT })
    expect(await world.report()).toEqual([])
    world.place('b', { kind: 'knoll', ...AT }).place('c', { kind: 'knoll', ...AT })
    expect([await world.reportAfterFixes(), world.content.scenery.size]).toEqual([[], 1])
  })

  test('out of bounds, it and a spawn are warnings that deleting clears', async () => {
    const world = meadow()
      .place('a', { kind: 'oak', x: -3, y: 2 })
      .put('spawns', 's', { kind: 'sheep', x: 40, y: 0, rotation: 0 })
    expect(await world.report()).toEqual([
      'warning: Oak is outside the world.',
      'warning: Sheep spawns outside the world.',
    ])
    expect(await world.reportAfterFixes()).toEqual([])
  })

  test('an orphan can be left where it stands', async () => {
    const world = meadow().place('a', { kind: 'oak', ...AT, parent: 'gone' })
    expect([(await world.report()).length, await world.reportAfterFixes()]).toEqual([1, []])
  })
})

describe('what is missing', () => {
  test('a kind is an error wherever it is placed, and a long list is cut short', async () => {
    const world = meadow(64)
    for (let index = 0; index < MOST_LISTED + 50; index++)
      world.place(`a${index}`, { kind: 'elm', x: index % 64, y: index >> 6 })
    const problems = await world.problems()
    expect([problems.length, problems.at(-1)!.message, summariseProblems(problems)]).toEqual([
      MOST_LISTED + 1,
      'And 50 more like these.',
      '250 errors',
    ])
    expect(new Set(problems.map(({ id }) => id)).size).toBe(problems.length)
  })

  test('a look is an error only once its kind is placed', async () => {
    const world = meadow().remove('renderables', 'birch')
    const message = 'Birch needs the look “birch”, which is missing or based on itself.'
    expect(await world.report()).toEqual([`warning: ${message}`])
    expect(await world.place('a', { kind: 'birch', x: 5, y: 5 }).report()).toEqual([`error: ${message}`])
  })

  test('a model may be unknown, or have no file, or a file that is no model', async () => {
    const world = meadow().place('a', { kind: 'birch', x: 5, y: 5 })
    const report = (hash: string) =>
      world.put('models', 'elm', { name: 'Elm', hash, scale: 1, up: 'y', centred: true }).report()
    expect(await world.put('renderables', 'birch', { models: ['builtin:elm'] }).report()).toEqual([
      'error: Birch needs the model “builtin:elm”, which is missing.',
    ])
    world.put('renderables', 'birch', { models: ['elm'] })
    for (const hash of ['0'.repeat(64), await world.blobs.write(new Uint8Array(9))])
      expect(await report(hash)).toEqual(['error: Birch needs the model Elm, whose file is missing or damaged.'])
    expect(await report(await world.blobs.write(modelFormat.encode(builtinModel('oak')!)))).toEqual([])
  })

  test('a ground can do without its texture', async () => {
    const world = meadow().set('grounds', 'grass', { texture: { colour: '0'.repeat(64), repeat: 4 } })
    expect(await world.report()).toEqual(['warning: Grass has a texture whose file is missing or damaged.'])
    expect(await world.reportAfterFixes()).toEqual([])
  })
})

describe('dialogue', () => {
  const talk = (lines: Record<string, object>): DrawnWorld => {
    const world = new DrawnWorld('PF')
      .put('dialogues', 'chat', { name: 'Chat' })
      .set('spawns', 'F', { dialogue: 'chat' })
    Object.entries(lines).forEach(([id, line], order) =>
      world.put('lines', id, { dialogue: 'chat', order, text: id, ...line }),
    )
    return world
  }
  const to = (next: string) => ({ choices: [{ text: 'Go on.', next }] })

  test.each([
    [{ a: {} }, 'error: Chat has no opening line, so nothing is said.'],
    [
      { a: { opens: true, ...to('gone') } },
      'error: The line “a” of Chat has a choice that leads to a line that is missing.',
    ],
  ])('%j is an error that can be fixed, and a warning if nobody speaks it', async (lines, expected) => {
    expect(await talk(lines).report()).toEqual([expected])
    expect(await talk(lines).reportAfterFixes()).toEqual([])
    expect(await talk(lines).remove('spawns', 'F').report()).toEqual([expected.replace('error', 'warning')])
  })

  test.each([
    [{ a: { opens: true }, b: {} }, '“b” of Chat is never said, since no choice leads to it'],
    [
      { a: { opens: true }, b: { opens: true } },
      '“b” of Chat is never said, since an earlier line always opens the talk',
    ],
    [{ a: { opens: true, ...to('a') } }, '“a” of Chat has no choice that ever ends the talk'],
    [
      { a: { opens: true, when: [{ type: 'flag', flag: 'met' }] } },
      '“a” of Chat waits for the flag “met”, which nothing sets',
    ],
  ])('%j is a warning', async (lines, fault) => {
    expect(await talk(lines).report()).toEqual([`warning: The line ${fault}.`])
  })
})

describe('a chunk’s budget', () => {
  const vertices = builtinModel('oak')!.parts.reduce((sum, { levels }) => sum + levels[0].positions.length / 3, 0)

  test('counts the vertices of every copy in that chunk alone', async () => {
    const world = meadow(100).put('settings', 'world', { ...DEFAULT_SETTINGS, vertexBudget: 10 * vertices })
    for (let index = 0; index < 10; index++)
      world
        .place(`a${index}`, { kind: 'oak', x: 70, y: 2 * index })
        .place(`b${index}`, { kind: 'oak', x: 60, y: 2 * index })
    expect(await world.report()).toEqual([])
    const problems = await world.place('last', { kind: 'oak', x: 80, y: 5 }).problems()
    expect(problems).toMatchObject([{ severity: 'warning', region: [{ x: 64, y: 0, width: 36, height: 64 }] }])
    expect(problems[0].message).toContain(`Oak × 11 has ${(11 * vertices).toLocaleString('en')}.`)
  })

  test('counts each texture once, with all its levels', async () => {
    const world = meadow().put('settings', 'world', { ...DEFAULT_SETTINGS, textureBudget: 5 })
    const size = { width: 1024, height: 1024 }
    const fine = levelSizes(size).flatMap((level) => (isCoarse(level) ? [] : '0'.repeat(64)))
    const coarse = levelSizes(size)
      .filter(isCoarse)
      .map((level) => ({ ...level, data: new Uint8Array(4 * level.width * level.height) }))
    const texture = await world.blobs.write(textureFormat.encode({ ...size, mean: '#000000', fine, coarse }))
    const oak = builtinModel('oak')!
    const parts = oak.parts.map((part) => ({
      ...part,
      texture: { hash: texture, wrap: ['clamp', 'clamp'] as ['clamp', 'clamp'], crisp: false },
    }))
    const hash = await world.blobs.write(modelFormat.encode({ ...oak, parts }))
    world
      .put('models', 'elm', { name: 'Elm', hash, scale: 1, up: 'y', centred: true })
      .put('renderables', 'oak', { models: ['elm'] })
    world.place('a', { kind: 'oak', x: 5, y: 5 }).place('b', { kind: 'oak', x: 9, y: 5 })
    expect(await world.report()).toEqual([
      'warning: A chunk’s scenery has 5.3 MB of textures, over the budget of 5 MB.',
    ])
  })
})

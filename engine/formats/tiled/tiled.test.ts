import { gzipSync, zipSync, zlibSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { modelFormat } from '../../mesh/model-format'
import { BUILTIN_CATALOG } from '../../world/builtin-catalog'
import type { Content } from '../../world/content'
import { MemoryBlobs } from '../../world/testing/memory-blobs'
import { landscapeOf, snapshotOf } from '../../world/testing/snapshots'
import { readTexture } from '../ground-picture'
import { expectToSurviveDamage, refusalOf } from '../../world/testing/damage'
import { pixelAt } from '../testing/images'
import { layer, mapOf, property, sheetPng, tileset } from '../testing/tmx'
import { bytesOf, exported, imported, pictureOf, rowsOf, throughFolder, walkingOf } from '../testing/worlds'

const FLOOR = layer('Floor', Array(12).fill(1))
const objects = (inside: string, name = 'Things') => `<objectgroup name="${name}">${inside}</objectgroup>`
const all = <T extends object>(collection: ReadonlyMap<string, T>) =>
  [...collection.values()].map((object) => ({ ...object, layer: undefined }))

test('each distinct stack of tiles is one ground material, named for them', async () => {
  const world = await imported(mapOf(layer('A', [1, 1, 2, 0], '') + layer('B', [0, 3, 0, 0]), 'height="1"'))
  const names = new Map([...world.content.grounds.values()].map(({ code, name }) => [code, name]))
  expect((await rowsOf(world, 'grounds'))[0].map((code) => names.get(code))).toEqual([
    'sheet 0',
    'sheet 2 on sheet 0',
    'sheet 1',
    'No tile',
  ])
  expect(names.size).toBe(BUILTIN_CATALOG.grounds.size + 4)
})

describe('permissions come from', () => {
  const marks = [1, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0]

  test('a hidden layer that is named for collision, or that is chosen', async () => {
    expect(await walkingOf(await imported(mapOf(FLOOR + layer('Collisions', marks, 'visible="0"'))))).toEqual([
      '#...',
      '.#..',
      '....',
    ])
    const walls = mapOf(FLOOR + layer('Walls', marks))
    expect(await walkingOf(await imported(walls))).toEqual(['....', '....', '....'])
    expect(await walkingOf(await imported(walls, { collisionLayer: 'walls' }))).toEqual(['#...', '.#..', '....'])
    expect(await refusalOf(imported(walls, { collisionLayer: 'Rocks' }))).toBe(
      'a.tmx has no layer “Rocks”, only “Floor” and “Walls”.',
    )
  })

  test('the properties and shapes of tiles, where a bridge opens what is under it', async () => {
    const said = [
      property('collides', true, 'bool'),
      property('permission', 'FlyOnly'),
      '<objectgroup><object width="4" height="4"/></objectgroup>',
      property('walkable', true, 'bool'),
      property('solid', false, 'bool'),
    ]
    const tiles = tileset(said.map((inside, id) => `<tile id="${id}">${inside}</tile>`).join(''))
    const map = mapOf(layer('A', [1, 2, 3, 6, 2, 1, 5, 6]) + layer('B', [0, 0, 0, 0, 4, 5, 0, 0]), 'height="2"', tiles)
    expect(await walkingOf(await imported(map))).toEqual(['#~#.', '.#..'])
  })

  test('the shapes on a collision layer, however thin', async () => {
    const shapes =
      '<object x="0" y="0" width="16" height="8"/><object x="30" y="8" width="2" height="16"/><object x="0" y="24"><polygon points="0,0 0,-9 10,0"/></object>'
    const world = await imported(mapOf(FLOOR + objects(shapes, 'Colliders')))
    expect([await walkingOf(world), world.content.areas.size]).toEqual([['##..', '...#', '#..#'], 0])
  })
})

describe('objects', () => {
  test('points become spawns, and their properties set fields or are kept', async () => {
    const wolf =
      '<object id="1" name="Alpha" type="Wolf" x="9" y="8"><properties><property name="count" type="int" value="3"/><property name="speed" value="fast"/><property name="route" type="object" value="3"/></properties><point/></object>'
    const rest =
      '<object id="2" name="Player Start" x="31" y="23"/><object id="3" name="Round" x="4" y="4"><polyline points="0,0 16,8"/></object><object id="4" class="Slime" x="1" y="1"/>'
    const { content, warnings } = await imported(mapOf(objects(wolf + rest)))
    expect(all(content.spawns)).toEqual([
      {
        kind: 'wolf',
        name: 'Alpha',
        x: 1,
        y: 1,
        rotation: 0,
        count: 3,
        route: 'round-3',
        properties: { class: 'Wolf', speed: 'fast' },
      },
      { kind: 'player', name: 'Player Start', x: 3, y: 0, rotation: 0 },
      { kind: 'Slime', x: 0, y: 2, rotation: 0, properties: { class: 'Slime' } },
    ])
    expect(content.routes.get('round-3')!.points).toEqual([
      { x: 0.5, y: 2.5 },
      { x: 2.5, y: 1.5 },
    ])
    expect(warnings).toEqual(['These kinds are new, and look like placeholders until you give them models: “Slime”.'])
  })

  test('a turned rectangle becomes an area, with what its template gives it', async () => {
    const template =
      '<template><object name="Trap" width="16" height="8"><properties><property name="a" value="007"/><property name="b" value="old"/></properties></object></template>'
    const map = mapOf(
      objects(
        `<object id="1" template="parts/trap.tx" x="16" y="0" rotation="90">${property('b', 2.5, 'float')}</object>`,
      ),
    )
    const world = await imported({ ...map, 'parts/trap.tx': template })
    const points = [
      { x: 2, y: 3 },
      { x: 2, y: 1 },
      { x: 1, y: 1 },
      { x: 1, y: 3 },
    ]
    expect(all(world.content.areas)).toEqual([{ name: 'Trap', points, properties: { a: '007', b: 2.5 } }])
    expect(await throughFolder(world)).toEqual(world.content)
  })

  test('a tile becomes scenery that shows it, flipped and stretched, from its bottom-left corner', async () => {
    const { content, blobs } = await imported(
      mapOf(objects(`<object id="1" gid="${2 ** 31 + 1}" x="8" y="24" width="16" height="8"/>`)),
    )
    const [scenery] = content.scenery.values()
    expect([scenery.x, scenery.y, content.sceneryKinds.get(scenery.kind)!.footprint]).toEqual([
      1,
      0,
      { width: 2, height: 1, tiles: 'open' },
    ])
    const [{ texture, levels }] = modelFormat.decode(await blobs.read(content.models.get(scenery.kind)!.hash)).parts
    expect(content.sceneryKinds.get(scenery.kind)!.name).toBe('sheet 0, flipped')
    expect([...levels[0].positions.subarray(0, 2)]).toEqual([-1, -0.5])
    // The sheet's pixel (8, 1), which is the tile's top right.
    expect(pixelAt(await readTexture(texture!.hash, blobs.read), 0, 0)).toEqual([40, 53, 56, 255])
  })
})

describe('a map is refused', () => {
  const packed = (compression: string, bytes: Uint8Array) =>
    mapOf(
      `<layer name="A" width="4" height="3"><data encoding="base64" compression="${compression}">${Buffer.from(bytes).toString('base64')}</data></layer>`,
    )
  const edited = (from: string | RegExp, to: string) => ({
    ...mapOf(FLOOR),
    'a.tmx': mapOf(FLOOR)['a.tmx'].replace(from, to),
  })
  const zstdRuns = [0x28, 0xb5, 0x2f, 0xfd, 0, 0x38, ...Array(50_000).fill([0x02, 0, 0x10, 0]).flat(), 0x03, 0, 0x10, 0]

  test.each([
    ['if it is cut short', edited(/,1<\/data>.*/s, ''), 'a.tmx, line 4: This is not valid XML, or it is cut short'],
    ['with too few tiles', edited('1,1,', ''), 'a.tmx, layer “Floor”: It has 10 tiles, and its size needs 12.'],
    ['with a word for a tile', edited('1,1,', '1,x,'), 'Tile 2 is not a tile’s number.'],
    ['with a tile of no tileset', edited('firstgid="1"', 'firstgid="5"'), 'Tile 1 is in none of the tilesets.'],
    ['with no tile width', edited('tilewidth="8"', ''), 'a.tmx: “tilewidth” is missing.'],
    ['if it is staggered', edited('orthogonal', 'staggered'), 'a.tmx is “staggered”, and only orthogonal'],
    ['if it is too large', edited('width="4"', 'width="9000"'), 'a.tmx is 9000 × 3 tiles.'],
    ['with a missing image', edited('sheet.png', 'art/gone.png'), 'a.tmx needs "art/gone.png", which is missing.'],
    ['with a path that climbs out', edited('sheet.png', '../../up.png'), '"../../up.png", which is outside the files'],
    ['with an absolute path', edited('sheet.png', '/art/top.png'), '"/art/top.png", which is outside the files'],
    [
      'with entities',
      edited('<map', '<!DOCTYPE map [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><map'),
      'declares XML entities',
    ],
    ['with deep groups', mapOf('<group>'.repeat(5000)), 'nested too deeply'],
    ['with a zlib bomb', packed('zlib', zlibSync(new Uint8Array(2 ** 22))), 'unpack to more than its size allows'],
    ['with a gzip bomb', packed('gzip', gzipSync(new Uint8Array(2 ** 22))), 'unpack to more than its size allows'],
    ['with a zstd bomb of 6 GB', packed('zstd', Uint8Array.from(zstdRuns)), 'unpack to more than its size allows'],
    [
      'with too many tiles in all',
      mapOf(layer('A', [1], '', 1).replace(/"1"/g, '"8192"').repeat(3)),
      'tiles in all its layers',
    ],
  ])('%s', async (_, files, message) => {
    expect(await refusalOf(imported(files))).toContain(message)
  })

  test('in a line, however it is damaged', async () => {
    const map = mapOf(
      FLOOR +
        objects(
          `<object id="1" gid="2" x="8" y="9">${property('a', 1)}</object><object x="3" y="3" width="9" height="9"/>`,
        ),
    )
    await expectToSurviveDamage(bytesOf(map['a.tmx']), (bytes) => imported({ ...map, 'a.tmx': bytes }), { runs: 150 })
  })
})

test('a map is found in a zip, and finds its images above it or, if they were dropped loose, by name', async () => {
  const map = bytesOf(mapOf(FLOOR)['a.tmx'].replace('sheet.png', '..\\Art\\sheet.png'))
  const wanted = await pictureOf(await imported(mapOf(FLOOR)))
  const zip = zipSync({
    'game/maps/a.tmx': map,
    'game/Art/Sheet.PNG': sheetPng(30, 20),
    'game/sheet.png': sheetPng(9, 9),
    'game/package.json': bytesOf('{}'),
  })
  expect(await pictureOf(await imported({ 'game.zip': zip }, {}, 'game.zip'))).toEqual(wanted)
  expect(await pictureOf(await imported({ 'a.tmx': map, 'sheet.png': sheetPng(30, 20) }))).toEqual(wanted)
})

test('a world goes out as TMX and comes back with its look, its permissions and its objects', async () => {
  const blobs = new MemoryBlobs()
  const bare = await snapshotOf(
    landscapeOf({ x: 0, y: 0, width: 20, height: 12 }, (x) => (x > 17 ? 9 : 0)),
    blobs,
  )
  const points = [
    { x: 1, y: 1 },
    { x: 5.5, y: 2 },
    { x: 3, y: 6 },
  ]
  const placed = {
    scenery: new Map([
      ['a', { kind: 'barn', name: 'Tom & “Ann” <3', x: 8, y: 6, rotation: 90, scale: 1 }],
      ['b', { kind: 'well', x: 2.5, y: 9, rotation: 30, scale: 1.5, tint: '#ff8800' }],
    ]),
    spawns: new Map([
      ['a', { kind: 'player', x: 0, y: 0, rotation: 0 }],
      ['b', { kind: 'guard', x: 3, y: 11, rotation: 45, behaviour: 'patrol', route: 'round-2' }],
    ]),
    areas: new Map([
      [
        'a',
        { name: 'Yard', colour: '#123456', points, properties: { class: 'Trigger', note: 'two\nlines', on: true } },
      ],
    ]),
    routes: new Map([['round-2', { name: 'Round', keepClear: 2, loop: true, points }]]),
  } satisfies Partial<Content>
  const world = { blobs, snapshot: { ...bare, content: { ...bare.content, ...placed } } }
  const { files, warnings } = await exported(world, 'vale.tmx')
  expect([Object.keys(files), warnings.length]).toEqual([['vale.tmx', 'vale-collision.png', 'vale-ground.png'], 1])
  const again = await imported(files)
  expect(await walkingOf(again)).toEqual(await walkingOf(world))
  for (const name of ['scenery', 'spawns', 'areas', 'routes'] as const)
    expect(all<object>(again.content[name])).toEqual(all<object>(placed[name]))
  const corner = { ground: true, tilePixels: 32, region: { x: 0, y: 11, width: 1, height: 1 } }
  expect(await pictureOf(again, corner)).toEqual(await pictureOf(world, corner))
})

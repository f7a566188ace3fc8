import { decode } from 'fast-png'
import { expect, test } from 'vitest'
import type { Pixels } from '../../world/texture'
import { refusalOf } from '../../world/testing/damage'
import { layer, mapOf, sheetPng, tileset } from '../testing/tmx'
import {
  exported,
  imported,
  isInstalled,
  pictureOf,
  sharedFolder,
  throughFolder,
  walkingOf,
  workFolder,
} from '../testing/worlds'
import { cropped } from './tile-pixels'

const shared = sharedFolder('tiled')
const hasTiled = isInstalled('tmxrasterizer')
const withTiled = test.skipIf(!hasTiled)
if (!hasTiled) test.skip('maps are not compared with Tiled, because tmxrasterizer is not installed')
if (Object.keys(shared).length === 0) test.skip('real maps are not read, because ../shared/data/tiled is absent')

const { save, read, run } = workFolder()
save(shared)

/** The names of the object and image layers in the real maps. */
const NOT_TILES = [
  'Objects',
  'Object Layer 1',
  'Image',
  'Image Layer 1',
  'Image Layer 2',
  'Collisions',
  'PointsOfInterest',
  'Areas',
  'Routes',
  'Scenery',
  'Spawns',
]

function drawnByTiled(path: string): Pixels {
  run('tmxrasterizer', '--no-smoothing', ...NOT_TILES.flatMap((name) => ['--hide-layer', name]), path, 'drawn.png')
  return decode(read('drawn.png')) as Pixels
}

/** The largest difference in any channel, with colours weighted by how much they show. */
function difference(ours: Pixels, theirs: Pixels): number {
  expect([ours.width, ours.height]).toEqual([theirs.width, theirs.height])
  const shown = ({ data }: Pixels, at: number) => (at % 4 === 3 ? data[at] : (data[at] * data[at | 3]) / 255)
  let worst = 0
  for (let at = 0; at < ours.data.length; at++) worst = Math.max(worst, Math.abs(shown(ours, at) - shown(theirs, at)))
  return worst
}

for (const path of Object.keys(shared).filter((path) => /\.tmx$|map\.json$/.test(path)))
  if (/hexagonal|isometric/.test(path))
    test(`${path} is refused for its orientation`, async () => {
      expect(await refusalOf(imported(shared, {}, path))).toContain(`is “${/hexagonal|isometric/.exec(path)}”`)
    })
  else
    withTiled(`${path} gives the picture that Tiled draws`, async () => {
      const ours = await pictureOf(await imported(shared, {}, path))
      const theirs = drawnByTiled(path)
      // Tiled adds a clear margin for a layer's offset, where the world's grid moves with the layer.
      const text = new TextDecoder().decode(shared[path])
      const [x, y] = ['x', 'y'].map((axis) =>
        Math.round(Number(new RegExp(`offset${axis}"?[=:]"?([\\d.]+)`).exec(text)?.[1] ?? 0)),
      )
      expect(theirs.width - x - ours.width).toBeLessThanOrEqual(1)
      expect(theirs.height - y - ours.height).toBeLessThanOrEqual(1)
      expect(difference(ours, cropped(theirs, { ...ours, x, y }))).toBeLessThanOrEqual(
        text.includes('tintcolor') ? 1 : 0,
      )
    })

const FLIPS = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => bits * 2 ** 29)
const floor = layer('Floor', [1, 2, 3, 4, 5, 6, 1, 2, 0, 0, 3, 4])
// Each has a clear pixel: Tiled 1.8 darkens a wholly solid tile whose tint is see-through.
const scatter = [3, 0, 6, 3, 0, 6, 1, 0, 3, 4, 0, 6]
const tall =
  '<tileset firstgid="7" name="tall" tilewidth="12" tileheight="20"><tileoffset x="-3" y="2"/><tile id="0"><image source="tall.png"/></tile></tileset>'
const chunk = (x: number, y: number) => `<chunk x="${x}" y="${y}" width="2" height="2">1,2,4,0</chunk>`

withTiled.each(
  Object.entries({
    'every flip': mapOf(layer('Flips', [...FLIPS.map((bits) => bits + 1), ...FLIPS.slice(4).map((bits) => bits + 6)])),
    'see-through tiles on others': mapOf(floor + layer('Top', scatter)),
    'opacity and tint, through groups': mapOf(
      `${floor}<group opacity="0.8" tintcolor="#ffcc80">${layer('Top', scatter, 'opacity="0.5" tintcolor="#c080ffff"')}</group>`,
    ),
    'a hidden group': mapOf(`${floor}<group visible="0">${layer('Top', scatter)}</group>`),
    'a layer that is off the grid': mapOf(
      floor + layer('Top', [3, 0, 6, 0, 0, 6, 2, 0, 0, 0, 0, 0], 'offsetx="3" offsety="5"'),
    ),
    'tiles that are larger than the grid': mapOf(
      floor + layer('Top', [0, 7, 0, 0, 7, 7, FLIPS[1] + 7, 0, 0, 7, FLIPS[4] + 7, 7]),
      '',
      tileset() + tall,
    ),
    'those, drawn from the bottom right': mapOf(
      layer('Top', [0, 7, 0, 0, 7, 7, 7, 0, 0, 7, 7, 7]),
      'renderorder="left-up"',
      tileset() + tall,
    ),
    'cells that are not square': mapOf(floor, 'tilewidth="8" tileheight="5"'),
    'an animation': mapOf(
      floor,
      '',
      tileset(
        '<tile id="0"><animation><frame tileid="4" duration="100"/><frame tileid="1" duration="100"/></animation></tile>',
      ),
    ),
    'tiles as elements': mapOf(
      `<layer name="A" width="4" height="3"><data>${scatter.map((gid) => (gid ? `<tile gid="${gid}"/>` : '<tile/>')).join('')}</data></layer>`,
    ),
    'chunks west and north of the origin': mapOf(
      `<layer name="A" width="4" height="3"><data encoding="csv">${chunk(-18, -2)}${chunk(4, 6)}</data></layer>`,
      'infinite="1"',
    ),
  }),
)('a map with %s gives the picture that Tiled draws', async (_, map) => {
  const files = { ...map, 'tall.png': sheetPng(12, 20) }
  save(files)
  const [ours, theirs] = [await pictureOf(await imported(files)), drawnByTiled('a.tmx')]
  expect(
    difference(ours, map['a.tmx'].includes('offsetx') ? cropped(theirs, { ...ours, x: 0, y: 0 }) : theirs),
  ).toBeLessThanOrEqual(3)
})

for (const path of ['kenney-roguelike/world.tmx', 'tiled-examples/orthogonal-outside.tmx'].filter(
  (path) => shared[path],
))
  withTiled(`Tiled draws our export of ${path} as it draws that, and saves it with nothing lost`, async () => {
    const world = await imported(shared, {}, path)
    expect(await throughFolder(world)).toEqual(world.content)
    const { files } = await exported(world, 'out.tmx')
    save(files)
    expect(difference(drawnByTiled('out.tmx'), drawnByTiled(path))).toBe(0)
    run('tiled', '--export-map', 'json', 'out.tmx', 'saved.json')
    const again = await imported({ ...files, 'saved.json': read('saved.json') }, {}, 'saved.json')
    expect(await walkingOf(again)).toEqual(await walkingOf(world))
    const counts = ({ content }: typeof world) =>
      [content.spawns, content.scenery, content.areas, content.routes].map(({ size }) => size)
    expect(counts(again)).toEqual(counts(world))
  })

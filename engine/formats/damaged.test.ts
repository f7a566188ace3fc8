import { crc32, gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { test } from 'vitest'
import { damagedBytes, damagedText, damagedValue } from '../world/testing/damaged'
import { expectTextToSurviveDamage, expectToSurvive } from '../world/testing/damage'
import { readDescriptor } from './descriptor'
import { readScenarios } from './moving-ai'
import { readPngHeightmap } from './png-heightmap'
import { WOLF_TEXT, WORLD } from './testing/descriptor-world'
import { pngOf } from './testing/png'
import { layer, mapOf, property, sheetPng, tileset } from './testing/tmx'
import { bytesOf, exported, imported, throughFolder, type Folder } from './testing/worlds'
import { worldFolder } from './world-folder/world-folder'

const MAP = 'type octile\nheight 3\nwidth 4\nmap\n..@.\n.T..\nGSW.\n'
const ASC = 'ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\nNODATA_value -9999\n1 2.5 3\n4 -9999 6\n'
const SCENERY = `Mill:
  meshes: [Crab]
  permissions: {EntireFootprint: PreventAllMovement}
  location: {Absolute: {bottom_left: {x: 4, y: 6}, tiles_wide: 2, tiles_high: 2}}
Sack:
  meshes: [Shell]
  permissions: {EntireFootprint: AllowAllMovement}
  location: {Relative: {rel_bottom_left_of: Mill, x_offset: 1, y_offset: 2, tiles_wide: 1, tiles_high: 1}}
Shell: {Relative: {relative_to: Crab, rotation: [0, 0, 1.57], scale: 0.8, disable_animation: true}}
Crab: {Absolute: {mesh_names: [Oak]}}
`
const packedGids = gzipSync(new Uint32Array(12).fill(2)).toString('base64')
const TMX = mapOf(
  `${layer('Floor', Array(12).fill(1))}
<group name="Above" offsetx="8"><layer name="Top" width="4" height="3"><data encoding="base64" compression="gzip">${packedGids}</data></layer></group>
<objectgroup name="Things">
<object id="1" gid="2" x="8" y="9" width="8" height="8" rotation="90">${property('a', 1, 'int')}</object>
<object id="2" name="Pen" x="3" y="3"><polygon points="0,0 9,0 9,9"/></object>
</objectgroup>`,
  '',
  tileset('<tile id="1"><objectgroup><object x="0" y="0" width="8" height="8"/></objectgroup></tile>'),
)
const TMJ = {
  ...{ type: 'map', orientation: 'orthogonal', width: 2, height: 2, tilewidth: 8, tileheight: 8, infinite: true },
  tilesets: [{ firstgid: 1, name: 'sheet', image: 'sheet.png', tilewidth: 8, tileheight: 8, margin: 1, spacing: 2 }],
  layers: [
    { type: 'tilelayer', name: 'Floor', chunks: [{ x: 0, y: 0, width: 2, height: 2, data: [1, 2, 3, 0] }] },
    {
      type: 'objectgroup',
      name: 'Things',
      objects: [{ id: 1, gid: 2, x: 8, y: 9, properties: [{ name: 'a', type: 'class', value: { b: 1 } }] }],
    },
  ],
}

const hills = await imported({ 'a.asc': ASC })
const writtenAs = async (name: string): Promise<Folder> => (await exported(hills, name)).files
const mill = await imported({ 'a.yaml': SCENERY })
const folder: Folder = {}
const few = <T>(entries: ReadonlyMap<string, T>) => new Map([...entries].slice(-2))
const content = Object.fromEntries(Object.entries(mill.content).map(([name, entries]) => [name, few<unknown>(entries)]))
const snapshot = { ...hills.snapshot, content: content as unknown as typeof mill.content }
for await (const { path, bytes } of worldFolder.write({ snapshot }, hills.blobs.read)) folder[path] = bytes

const isText = (name: string): boolean => /\.(asc|map|tmx|json|ya?ml)$/.test(name)

/** With one of its files damaged. */
function damagedFolder(files: Folder): fc.Arbitrary<Folder> {
  const versions = Object.entries(files).map(([name, file]) => {
    const bytes = damagedBytes(bytesOf(file))
    const text = damagedText(new TextDecoder().decode(bytesOf(file)))
    const damaged = isText(name) ? fc.oneof(bytes, { weight: 4, arbitrary: text }) : bytes
    return damaged.map((file) => ({ ...files, [name]: file }))
  })
  return fc.oneof(...versions)
}

/** A world folder holds only what every schema allows. */
async function importValid(files: Folder): Promise<void> {
  const world = await imported(files)
  // That takes longer than the import, so it is left to a longer search.
  if (process.env.DAMAGE_RUNS)
    await throughFolder(world).catch((cause: unknown) => Promise.reject(new Error('It is no valid world.', { cause })))
}

test.each<[string, fc.Arbitrary<Folder>]>([
  ['Moving AI map', damagedFolder({ 'a.map': MAP })],
  ['ASCII grid', damagedFolder({ 'a.asc': ASC })],
  ['SRTM tile', damagedFolder({ 'a.hgt': new Uint8Array(32).fill(1) })],
  ['RAW heightmap with its notes', damagedFolder(await writtenAs('a.r16'))],
  [
    'RAW heightmap of floats',
    damagedFolder({ 'a.r32': new Uint8Array(Float32Array.from({ length: 16 }, (_, at) => at).buffer) }),
  ],
  ['PNG heightmap with its notes', damagedFolder(await writtenAs('a.png'))],
  ['scenery file', damagedFolder({ 'a.yaml': SCENERY })],
  ['Tiled map', damagedFolder({ 'a.tmx': TMX['a.tmx'] }).map((files) => ({ ...TMX, ...files }))],
  [
    'Tiled map in JSON',
    damagedValue(TMJ).map((map) => ({ 'a.tmj': JSON.stringify(map), 'sheet.png': sheetPng(30, 20) })),
  ],
  ['world folder', damagedFolder(folder)],
])('a damaged %s is imported or refused', (_, folders) => expectToSurvive(folders, importValid, { runs: 40 }))

test('a damaged PNG whose checksums are right is read or refused', () => {
  const png = pngOf({
    columns: 2,
    rows: 2,
    colourType: 3,
    data: [0, 0, 1, 1, 1, 0],
    chunks: { PLTE: [0, 0, 0, 9, 9, 9] },
  })
  const signed = (damaged: Uint8Array): Uint8Array => {
    const bytes = Buffer.from(damaged)
    for (
      let at = 8, end;
      at + 12 <= bytes.length && (end = at + 8 + bytes.readUInt32BE(at)) + 4 <= bytes.length;
      at = end + 4
    )
      bytes.writeUInt32BE(crc32(bytes.subarray(at + 4, end)), end)
    return new Uint8Array(bytes)
  }
  return expectToSurvive(damagedBytes(png).map(signed), readPngHeightmap)
})

test('a damaged scenario file is read or refused', () =>
  expectTextToSurviveDamage('version 1\n0 a.map 4 3 0 0 3 2 3.8\n1 a.map 4 3 1 0 0 1 1.4\n', (text) =>
    readScenarios(bytesOf(text), { width: 4, height: 3 }),
  ))

test('a damaged descriptor is read, with its faults', () =>
  expectTextToSurviveDamage(WOLF_TEXT, (text) => readDescriptor(text, WORLD), { runs: 150 }))

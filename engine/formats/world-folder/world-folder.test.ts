import fc from 'fast-check'
import { expect, test } from 'vitest'
import { loadCodecs } from '../../../server/codecs'
import { storeSnapshot } from '../../build/snapshot-writer'
import { FormatError } from '../../world/binary'
import type { Snapshot } from '../../world/content'
import { defaultRecipe } from '../../world/landscape/recipe'
import { MemoryBlobs } from '../../world/testing/memory-blobs'
import { landscapeOf, snapshotOf } from '../../world/testing/snapshots'
import { pixelsFormat, textureFormat } from '../../world/texture'
import { filesOf, type OutputFile } from '../files'
import { importWorld } from '../world-formats'
import { zipFiles } from '../zip-files'
import { worldFolder } from './world-folder'

type Folder = Record<string, string | Uint8Array>

const bytesOf = (file: string | Uint8Array) => (typeof file === 'string' ? new TextEncoder().encode(file) : file)
const textOf = (file: string | Uint8Array) => new TextDecoder().decode(bytesOf(file))

async function read(folder: Folder, main?: string) {
  const blobs = new MemoryBlobs()
  const files = filesOf(Object.entries(folder).map(([name, file]) => ({ name, read: () => bytesOf(file) })))
  return { ...(await importWorld({ files, main, write: blobs.write, codecs: await loadCodecs() })), blobs }
}

async function write(snapshot: Snapshot, blobs: MemoryBlobs): Promise<Folder> {
  const folder: Folder = {}
  for await (const { path, bytes } of worldFolder.write({ name: 'Vale', snapshot }, blobs.read)) folder[path] = bytes
  return folder
}

const blobs = new MemoryBlobs()
const bounds = { x: -70, y: 0, width: 140, height: 20 }
const bare = await snapshotOf(
  landscapeOf(bounds, (x, y) => x / 10 + y / 7),
  blobs,
)
const square = (side: number) => ({ width: side, height: side, data: new Uint8Array(side * side * 4).fill(side) })
const fine = await blobs.write(pixelsFormat.encode(square(64)))
const colour = await blobs.write(
  textureFormat.encode({ ...square(64), mean: '#404040', fine: [fine], coarse: [32, 16, 8, 4, 2, 1].map(square) }),
)
const vale: Snapshot = {
  ...bare,
  origin: { recipe: defaultRecipe('hills', 3), bounds },
  content: {
    ...bare.content,
    grounds: new Map([
      ...bare.content.grounds,
      ['slate', { name: 'Slate', code: 900, colour: '#404040', texture: { colour, repeat: 2 } }],
    ]),
    scenery: new Map([
      ['12e4', { kind: 'oak', x: 1.5, y: 2, rotation: 0, scale: 1 }],
      ['007', { kind: 'oak', name: 'null', x: 1e-7, y: 2, rotation: 90, scale: 2, parent: '12e4' }],
    ]),
  },
}
const folder = await write(vale, blobs)
const SMALL = { 'world.yaml': 'format: 1\nbounds: {width: 8, height: 8}\n' }

test('a folder reads back as the exact content that it was written from, assets and all', async () => {
  const { snapshot, name, warnings, blobs: found } = await read(folder)
  expect([name, warnings]).toEqual(['Vale', []])
  expect(await storeSnapshot(snapshot, found.write)).toBe(await storeSnapshot(vale, blobs.write))
  expect([...found.stored.keys()]).toEqual(expect.arrayContaining([colour, fine]))
})

test('export, import, export gives the same bytes, through a zip too', async () => {
  async function* wrapped(): AsyncGenerator<OutputFile> {
    for (const [path, file] of Object.entries(folder)) yield { path: `Vale/${path}`, bytes: bytesOf(file) }
  }
  const again = await read({ 'vale.zip': await zipFiles(wrapped()) }, 'vale.zip')
  expect(await write(again.snapshot, again.blobs)).toEqual(folder)
})

test('each piece of scenery is one line, without what is usual', () => {
  expect(textOf(folder['scenery.yaml']).split('\n').slice(1)).toEqual([
    '"007": { kind: oak, name: "null", x: 1e-7, y: 2, rotation: 90, scale: 2, parent: "12e4" }',
    '"12e4": { kind: oak, x: 1.5, y: 2 }',
    '',
  ])
})

test('any name comes back as it was', async () => {
  const awkward = fc.constantFrom(
    '\n',
    '\r',
    ' ',
    '#',
    ': ',
    '"',
    "'",
    '\u0085',
    '\u00a0',
    '\ufeff',
    '\ufffd',
    '\ud800',
    '- ',
    '<<',
    'é',
    '~',
    '}',
    '\t',
  )
  const names = fc
    .sample(fc.string({ unit: fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 1 })), minLength: 1 }), {
      seed: 1,
      numRuns: 300,
    })
    .filter(Boolean)
  const layers = new Map(names.map((name, index) => [`l${index}`, { name }]))
  const scenery = new Map(
    names.map((name, index) => [`s${index}`, { kind: 'oak', name, x: 0, y: 0, rotation: 0, scale: 1 }]),
  )
  const { snapshot } = await read(await write({ ...vale, content: { ...vale.content, layers, scenery } }, blobs))
  expect(snapshot.content).toMatchObject({ layers, scenery })
})

const MILL = 'mill: {kind: oak, name: Café, x: 1, y: 2}\n'
const utf16 = (text: string) => Buffer.from(text, 'utf16le')

test.each<[string, Folder]>([
  ['a byte-order mark and CRLF', { 'scenery.yaml': `\ufeff# Trees\r\n${MILL.replace('\n', '\r\n')}` }],
  ['UTF-16', { 'scenery.yaml': utf16(`\ufeff${MILL}`) }],
  ['big-endian UTF-16 with no mark', { 'scenery.yaml': utf16(MILL).swap16() }],
  ['other cases', { 'Scenery.YML': 'mill:\n  Kind: oak\n  NAME: Café\n  X: "1"\n  Y: 2\n  tint:\n' }],
  [
    'an alias and a merge key',
    { 'scenery.yaml': '---\nmill: {<<: {kind: oak, x: &one 1, y: 0}, name: Café, y: 2, scale: *one}' },
  ],
])('a file with %s reads like a clean one', async (_, files) => {
  const { snapshot } = await read({ ...SMALL, ...files })
  expect([...snapshot.content.scenery]).toEqual([
    ['mill', { kind: 'oak', name: 'Café', x: 1, y: 2, rotation: 0, scale: 1 }],
  ])
})

const BOMB = Array.from({ length: 12 }, (_, n) => `a${n}: &a${n} [${Array(9).fill(n ? `*a${n - 1}` : 'x')}]`).join('\n')

test.each<[Folder, string]>([
  [
    { 'scenery.yaml': 'a:\n  kind: oak\n  x: 1\n  y: 1\n  rotaton: 9' },
    'scenery.yaml, line 5: There is no key “a.rotaton”. Did you mean “rotation”?',
  ],
  [
    { 'scenery.yaml': '\na:\n  kind: oak\n  x: 1,5\n  y: 1' },
    'line 4: “a.x” must be a number, and “1,5” is not one. Use a point',
  ],
  [{ 'spawns.yaml': 'a: {kind: wolf, x: 1}' }, 'spawns.yaml, line 1: “a.y” is missing.'],
  [{ 'spawns.yaml': 'a: {kind: wolf, x: 1, y: 1, side: hostil}' }, 'Did you mean “hostile”?'],
  [{ 'scenery.yaml': MILL + MILL }, 'line 2: The id “mill” is on line 1 too.'],
  [{ 'scenery.yaml': `${MILL}<<<<<<< HEAD\n` }, 'line 2: A merge has left a conflict here.'],
  [{ 'scenery.yaml': 'a:\n\tkind: oak' }, 'line 2: Indent with spaces, not tabs.'],
  [{ 'scenery.yaml': Buffer.from(`\n${MILL}`, 'latin1') }, 'line 2: This is not UTF-8 text.'],
  [{ 'scenery.yaml': BOMB }, 'Aliases (*name) may stand for 200,000 values at most.'],
  [{ 'catalog/renderables.yaml': 'big:\n  base: oak\n  scale: 0' }, 'line 3: “big.scale” must be 0.001 or more.'],
  [{ 'world.yaml': 'format: 2\nrivers: []' }, 'This world folder is in format 2, and this Worldloom reads up to 1.'],
  [
    { 'world.yaml': 'format: 1\nbounds: {width: 9000, height: 1}' },
    'world.yaml, line 2: “bounds.width” must be 8192 or less.',
  ],
  [
    { 'terrain/0_0.terrain': bytesOf(folder['terrain/0_0.terrain']).slice(0, 40) },
    'terrain/0_0.terrain: This terrain file is damaged',
  ],
  [
    { 'catalog/grounds.yaml': folder['catalog/grounds.yaml'] },
    `The catalog needs assets/${colour}.texture, which is missing.`,
  ],
  [{ ...folder, [`assets/${fine}.pixels`]: 'version https://git-lfs' }, `${fine}.pixels is damaged`],
])('a fault is refused by name (%#)', async (files, message) => {
  const reading = read({ ...SMALL, ...files })
  await expect(reading).rejects.toThrow(message)
  await expect(reading).rejects.toBeInstanceOf(FormatError)
})

test('a slip that a world can hold is a warning, with what was meant', async () => {
  const { warnings } = await read({ ...folder, 'scenery.yaml': '\nelm: {kind: oka, x: 0, y: 0}', 'spwans.yaml': '' })
  expect(warnings).toEqual([
    'spwans.yaml is no part of a world folder, and is left out. Did you mean spawns.yaml?',
    'scenery.yaml, line 2: “elm.kind” is “oka”, which this world does not have. Did you mean “oak”?',
  ])
})

test('lines and anchors carry on through a file that is read in pieces', async () => {
  const padding = `# ${'-'.repeat(1100)}\n`.repeat(1000)
  const text = `a: &tree {kind: oak, x: 0, y: 0}\n${padding}b: *tree\nc: {kind: oak}`
  await expect(read({ ...SMALL, 'scenery.yaml': text })).rejects.toThrow(/^scenery.yaml, line 1003: “c.x” is missing.$/)
})

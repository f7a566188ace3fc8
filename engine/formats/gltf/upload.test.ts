import { zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { refusalOf } from '../../world/testing/damage'
import { BLUE, pngOf, RED } from '../testing/images'
import { imported, TinyGltf } from './testing/tiny-gltf'
import type { UploadedFile } from './upload'

const triangle = new TinyGltf().draw()
const zipOf = (files: UploadedFile[]): UploadedFile[] => [
  { name: 'pack.zip', bytes: zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes]))) },
]

test.each([
  ['percent-encoded', 'my%20%C3%A9.bin', 'my é.bin'],
  ['not encoded, with a percent sign', '100%25 50%.bin', '100%25 50%.bin'],
  ['composed differently', 'caf\u00e9.bin', 'cafe\u0301.bin'],
  ['in another case', 'Data/MODEL.BIN', 'data/model.bin'],
  ['written with backslashes', '.\\data\\model.bin', 'data/model.bin'],
  ['in a folder that the drop lost', '../data/model.bin', 'model.bin'],
  ['a path on the artist’s machine', 'C:\\Users\\ada\\model.bin', 'model.bin'],
])('a companion is found when its URI is %s', async (_, uri, name) => {
  expect((await imported(triangle.files('model.gltf', uri, name))).triangles).toBe(1)
})

test.each([
  ['UTF-8 with a byte-order mark', (text: string) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', (text: string) => Buffer.from(text, 'utf16le').swap16()],
])('JSON in %s is read', async (_, encode) => {
  const [{ name, bytes }, buffer] = triangle.files('model.gltf', 'é.bin')
  expect((await imported([{ name, bytes: encode(bytes.toString()) }, buffer])).triangles).toBe(1)
})

test('a zip made on a Mac, with a top folder, is named after its model', async () => {
  const litter = { name: '__MACOSX/pack/._Old Oak.gltf', bytes: Uint8Array.of(0, 5, 22, 7) }
  const files = [...triangle.files('pack/Old Oak.gltf', 'oak.bin', 'pack/oak.bin'), litter]
  expect(await imported(zipOf(files))).toMatchObject({ name: 'Old Oak', triangles: 1 })
})

test('two textures of one name are told apart by their folders, and never guessed', async () => {
  const model = new TinyGltf().drawTextured('oak/bark.png').drawTextured('ash/bark.png').files()
  const oak = { name: 'oak/bark.png', bytes: await pngOf(RED) }
  const ash = { name: 'ash/bark.png', bytes: await pngOf(BLUE) }
  expect((await imported([...model, oak, ash])).model.parts).toHaveLength(2)
  expect(await refusalOf(imported([...model, oak]))).toMatch(/"ash\/bark.png".*More than one file is called "bark.png"/)
})

test('every missing companion is named at once', async () => {
  const [model] = new TinyGltf().drawTextured('maps/old%20bark.png').files()
  expect(await refusalOf(imported([model]))).toMatch(/needs "model.bin", "maps\/old bark.png", which are missing/)
})

test('a missing map that is not drawn is only a warning', async () => {
  const gltf = new TinyGltf()
  const index = gltf.add('textures', { source: gltf.add('images', { uri: 'bumps.png' }) })
  gltf.draw({ material: gltf.add('materials', { normalTexture: { index } }) })
  expect((await imported(gltf)).warnings[0]).toContain('"bumps.png"')
})

test('an address is refused, even if a file of its name is there', async () => {
  const files = triangle.files('model.gltf', 'https://assets.invalid/model.bin', 'model.bin')
  expect(await refusalOf(imported(files))).toMatch(/"https:\/\/assets.invalid\/model.bin".*never fetched/)
})

test('a path that climbs out of the upload is refused', async () => {
  const [model] = triangle.files('model.gltf', '%2e%2e/other.bin')
  expect(await refusalOf(imported([model]))).toMatch(/"..\/other.bin".*Nothing outside/)
})

test('several models in one upload are named', async () => {
  const files = ['oak.glb', 'trees/ash.GLB'].map((name) => ({ name, bytes: triangle.glb() }))
  expect(await refusalOf(imported(zipOf(files)))).toMatch(/2 models here: "oak.glb", "trees\/ash.GLB"/)
})

test('an upload with no model says what it has', async () => {
  const files = ['oak.obj', 'oak.mtl'].map((name) => ({ name, bytes: Uint8Array.of(35) }))
  expect(await refusalOf(imported(files))).toBe('There is no .glb or .gltf file here, only "oak.obj", "oak.mtl".')
})

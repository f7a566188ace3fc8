import assert from 'node:assert/strict'
import { createHash } from 'node:crypto'
import { inflateRawSync } from 'node:zlib'

/** Reads a build file as docs/reference/build-format.md describes it. It must use none of Worldloom's code, or it would prove nothing. */

const sha256 = (bytes: Buffer) => createHash('sha256').update(bytes).digest('hex')
const times = <T>(count: number, make: (index: number) => T) => Array.from({ length: count }, (_, index) => make(index))

export const keyAt = (x: number, y: number, level = 0) =>
  (level << 26) | (((y >> (6 + level)) + 4096) << 13) | ((x >> (6 + level)) + 4096)
export const indexAt = (x: number, y: number, level = 0) => ((y >> level) & 63) * 64 + ((x >> level) & 63)

class Cursor {
  at = 0

  constructor(readonly source: Buffer) {}

  bytes = (length: number) => this.source.subarray(this.at, (this.at += length))
  u32 = () => this.bytes(4).readUInt32LE()
  hash = () => this.bytes(32).toString('hex')
  json = () => JSON.parse(this.bytes(this.uint()).toString())
  box = () => ({ x: this.int(), y: this.int(), width: this.uint(), height: this.uint() })
  table = () => new Map(times(this.uint(), () => [this.uint(), this.hash()]))
  deflated = () => inflateRawSync(this.bytes(this.uint()))

  uint(): number {
    const [byte] = this.bytes(1)
    return (byte & 127) + (byte & 128 ? this.uint() * 128 : 0)
  }

  int(): number {
    const [byte] = this.bytes(1)
    return ((byte & 63) + (byte & 128 ? this.uint() * 64 : 0)) * (byte & 64 ? -1 : 1)
  }

  steps(): number[] {
    const values: number[] = []
    for (let value = 0; values.length < 4096;) {
      const step = this.int()
      value += step
      values.push(...times(step === 0 ? 1 + this.uint() : 1, () => value))
    }
    return values
  }

  pixels(): Buffer {
    const data = this.deflated()
    for (let at = 4; at < data.length; at++) data[at] += data[at - 4]
    return data
  }

  planes(Type: typeof Float32Array | typeof Uint32Array | typeof Uint16Array, count: number): number[] {
    const [planes, width] = [this.deflated(), Type.BYTES_PER_ELEMENT]
    assert.equal(planes.length, count * width)
    return [
      ...new Type(Uint8Array.from(planes, (_, at) => planes[(at % width) * count + Math.floor(at / width)]).buffer),
    ]
  }
}

function parse<T>(bytes: Buffer, magic: string, fields: (cursor: Cursor) => T): T {
  const cursor = new Cursor(bytes)
  assert.equal(cursor.bytes(5).toString('latin1'), `${magic}\x01`)
  const value = fields(cursor)
  assert.equal(cursor.at, bytes.length)
  return value
}

/** Reads a blob by its hash, and notes that it has. */
type Open = <T>(hash: string, magic: string, fields: (cursor: Cursor) => T) => T

const each = <T>(table: Map<number, string>, read: (hash: string) => T) =>
  new Map([...table].map(([key, hash]) => [key, read(hash)]))

function readTerrain(open: Open, root: string) {
  const { bounds, pages } = open(root, 'WLTR', (c) => ({ bounds: c.box(), pages: c.table() }))
  const readChunk = (c: Cursor) => {
    const heights = c.steps()
    for (let index = 64; index < 4096; index++) heights[index] += heights[index - 64]
    return { heights, grounds: c.steps(), painted: c.steps() }
  }
  const readPage = (page: string) =>
    each(
      open(page, 'WLTP', (c) => c.table()),
      (hash) => open(hash, 'WLCH', readChunk),
    )
  return { bounds, pages: each(pages, readPage) }
}

/** Its levels' pixels, largest first. */
function readTexture(open: Open, hash: string): Buffer[] {
  return open(hash, 'WLTX', (c) => {
    const side = Math.max(c.uint(), c.uint())
    c.bytes(3)
    const fine = () => open(c.hash(), 'WLPX', (level) => (level.uint(), level.uint(), level.pixels()))
    return times(Math.floor(Math.log2(side)) + 1, (level) => (side >> level > 32 ? fine() : c.pixels()))
  })
}

type Outline = { vertices: number; triangles: number; uvs: boolean; skin: boolean }

function readModel(open: Open, hash: string) {
  return open(hash, 'WLMD', (c) => {
    const outline: {
      parts: { levels: (Outline | null)[]; texture?: { hash: string } }[]
      joints: number
      clips: { frames: number }[]
    } = c.json()
    const readMesh = ({ vertices, triangles, uvs, skin }: Outline) => ({
      positions: c.planes(Float32Array, 3 * vertices),
      normals: c.planes(Float32Array, 3 * vertices),
      colours: c.planes(Float32Array, 3 * vertices),
      indices: c.planes(Uint32Array, 3 * triangles),
      uvs: uvs && c.planes(Float32Array, 2 * vertices),
      joints: skin && c.planes(Uint16Array, 4 * vertices),
      weights: skin && c.planes(Float32Array, 4 * vertices),
    })
    const parts = outline.parts.map(({ levels, texture }) => ({
      levels: levels.map((level) => level && readMesh(level)),
      texture: texture && readTexture(open, texture.hash),
    }))
    return { parts, clips: outline.clips.map(({ frames }) => c.planes(Float32Array, 12 * outline.joints * frames)) }
  })
}

const COLLECTIONS = ['settings', 'grounds', 'models', 'renderables', 'sceneryKinds', 'items', 'skills']

function readClientPart(open: Open, hash: string) {
  return open(hash, 'WLCP', (c) => {
    const terrain = readTerrain(open, c.hash())
    const scenery = each(c.table(), (chunk) => open(chunk, 'WLSC', (list) => list.json()))
    const catalog = Object.fromEntries(COLLECTIONS.map((name) => [name, c.json()]))
    const models = Object.values<{ hash: string }>(catalog.models).map((model) => readModel(open, model.hash))
    const textures = Object.values<{ texture?: Record<string, string> }>(catalog.grounds)
      .flatMap(({ texture }) => [texture?.colour, texture?.normal, texture?.roughness])
      .flatMap((map) => (map && !map.startsWith('builtin:') ? [readTexture(open, map)] : []))
    return { terrain, scenery, catalog, models, textures }
  })
}

export function readBuild(file: Buffer) {
  const { head, blobs } = parse(file, 'WLBF', (c) => {
    const head = JSON.parse(c.bytes(c.u32()).toString())
    const index = times(c.u32(), () => [c.hash(), c.u32()] as const)
    const blobs = new Map(index.map(([hash, length]) => [hash, c.bytes(length)]))
    assert.equal(sha256(file.subarray(0, c.at)), c.hash())
    return { head, blobs }
  })
  const opener =
    (opened: Set<Buffer>): Open =>
    (hash, magic, fields) => {
      const bytes = blobs.get(hash)!
      assert.equal(sha256(bytes), hash)
      opened.add(bytes)
      return parse(bytes, magic, fields)
    }
  const [serverBlobs, clientBlobs] = [new Set<Buffer>(), new Set<Buffer>()]
  const [serverHash, clientHash] = opener(new Set())(head.build, 'WLBD', (c) => [c.hash(), c.hash()])
  const open = opener(serverBlobs)
  const server = open(serverHash, 'WLSP', (c) => ({
    bounds: c.box(),
    tiles: each(c.table(), (chunk) => open(chunk, 'WLTI', (tiles) => tiles.steps())),
    gameplay: c.json(),
  }))
  return { head, blobs, server, serverBlobs, client: readClientPart(opener(clientBlobs), clientHash), clientBlobs }
}

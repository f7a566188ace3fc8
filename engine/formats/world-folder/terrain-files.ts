import * as decoding from 'lib0/decoding'
import * as encoding from 'lib0/encoding'
import { binaryFormat, FormatError, readBytes } from '../../world/binary'
import type { Hash, ReadBlob, WriteBlob } from '../../world/blobs'
import { chunkFormat, MAX_HEIGHT, type Chunk } from '../../world/chunk'
import { PERMISSIONS } from '../../world/catalog'
import {
  ancestorChunk,
  chunkBox,
  chunkKeyAt,
  chunkLevel,
  chunksIn,
  MAX_COORDINATE,
  type Box,
  type ChunkKey,
} from '../../world/coordinates'
import type { StoredTerrain } from '../../world/stored-terrain'
import { writeTerrain } from '../../world/write-terrain'
import type { Files, OutputFile } from '../files'
import { TERRAIN_FOLDER } from './layout'

/** A file holds a square of 256 tiles: few enough files for the largest world, and little to store again after a stroke. */
const FILE_LEVEL = 2
const CHUNKS_IN_A_FILE = 4 ** FILE_LEVEL
const FILE_NAME = /^(-?\d{1,6})_(-?\d{1,6})\.terrain$/i

/** Each chunk's blob, south row first. An empty chunk has no bytes. */
const terrainFileFormat = binaryFormat<Uint8Array[]>({
  name: 'terrain file',
  magic: 'WLTF',
  version: 1,
  write: (encoder, chunks) => chunks.forEach((bytes) => encoding.writeVarUint8Array(encoder, bytes)),
  read: (decoder) => Array.from({ length: CHUNKS_IN_A_FILE }, () => readBytes(decoder, decoding.readVarUint(decoder))),
})

export async function* writeTerrainFiles(terrain: StoredTerrain, read: ReadBlob): AsyncGenerator<OutputFile> {
  for (const pageKey of [...terrain.root.pages.keys()].sort((a, b) => a - b)) {
    const page = await terrain.page(pageKey)
    const finest = [...page.keys()].filter((key) => chunkLevel(key) === 0).sort((a, b) => a - b)
    for (const square of new Set(finest.map((key) => ancestorChunk(key, FILE_LEVEL)))) {
      const box = chunkBox(square)
      const chunks = chunksIn(box).map(async (key) => (page.has(key) ? read(page.get(key)!) : new Uint8Array()))
      yield {
        path: `${TERRAIN_FOLDER}/${box.x}_${box.y}.terrain`,
        bytes: terrainFileFormat.encode(await Promise.all(chunks)),
      }
    }
  }
}

/** Ground that no file covers is level, at height 0. */
export async function readTerrainFiles(files: Files, bounds: Box, write: WriteBlob, warnings: string[]): Promise<Hash> {
  const stored = new Map<ChunkKey, { path: string; bytes: Uint8Array }>()
  for (const name of (await files.list(TERRAIN_FOLDER)).sort()) {
    const path = `${TERRAIN_FOLDER}/${name}`
    const [x, y] = FILE_NAME.exec(name)?.slice(1).map(Number) ?? [NaN, NaN]
    const box = chunkBox(chunkKeyAt(x, y, FILE_LEVEL))
    if (box.x !== x || box.y !== y || Math.max(Math.abs(x), Math.abs(y)) > MAX_COORDINATE) {
      if (!name.startsWith('.')) warnings.push(`${path} is left out: a terrain file has a name such as 0_256.terrain.`)
      continue
    }
    const bytes = await files.read(path)
    const chunks = naming(path, () => terrainFileFormat.decode(bytes))
    chunksIn(box).forEach((key, index) => chunks[index].length > 0 && stored.set(key, { path, bytes: chunks[index] }))
  }
  const chunk = (key: ChunkKey): Chunk =>
    naming(stored.get(key)!.path, () => checked(chunkFormat.decode(stored.get(key)!.bytes)))
  return writeTerrain({ bounds, keys: stored.keys(), chunk }, write)
}

function checked(chunk: Chunk): Chunk {
  if (
    chunk.heights.some((height) => Math.abs(height) > MAX_HEIGHT) ||
    chunk.permissions.some((code) => code > PERMISSIONS.length)
  )
    throw new FormatError('It holds a height or a permission that no world can have.')
  return chunk
}

function naming<T>(path: string, decode: () => T): T {
  try {
    return decode()
  } catch (cause) {
    throw cause instanceof FormatError ? new FormatError(`${path}: ${cause.message}`, { cause }) : cause
  }
}

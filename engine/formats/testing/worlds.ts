import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterAll } from 'vitest'
import { loadCodecs } from '../../../server/codecs'
import { compileTiles } from '../../build/compile-tiles'
import type { Chunk } from '../../world/chunk'
import { chunksIn, cornersOf } from '../../world/coordinates'
import { SceneryIndex } from '../../world/scenery-index'
import { StoredTerrain } from '../../world/stored-terrain'
import { MemoryBlobs } from '../../world/testing/memory-blobs'
import { filesOf } from '../files'
import { heldTerrain } from '../held-terrain'
import { readGrid } from '../region'
import { worldFolder } from '../world-folder/world-folder'
import type { NamedWorld } from '../world-format'
import { exportWorld, importWorld } from '../world-formats'
import { drawWorld, type PictureOptions } from '../world-picture'

export type Folder = Record<string, string | Uint8Array>
type Options = Record<string, unknown>
export type TestWorld = NamedWorld & { blobs: MemoryBlobs }

export const bytesOf = (file: string | Uint8Array) => (typeof file === 'string' ? new TextEncoder().encode(file) : file)

export async function imported(folder: Folder, options: Options = {}, main?: string) {
  const blobs = new MemoryBlobs()
  const files = filesOf(Object.entries(folder).map(([name, file]) => ({ name, read: () => bytesOf(file) })))
  const world = await importWorld({ files, main, options, write: blobs.write, codecs: await loadCodecs() })
  const { bounds } = await StoredTerrain.open(world.snapshot.terrain, blobs.read)
  return { ...world, blobs, bounds, content: world.snapshot.content }
}

export async function exported(world: TestWorld, name: string, options: Options = {}) {
  const files: Record<string, Uint8Array> = {}
  const warnings: string[] = []
  const request = { name, options, warn: (warning: string) => warnings.push(warning) }
  for await (const { path, bytes } of exportWorld(world, world.blobs.read, request)) files[path] = bytes
  return { files, warnings }
}

/** North row first. Heights are in millimetres. */
export async function rowsOf({ snapshot, blobs }: TestWorld, layer: keyof Chunk): Promise<number[][]> {
  const terrain = await StoredTerrain.open(snapshot.terrain, blobs.read)
  const box = layer === 'heights' ? cornersOf(terrain.bounds) : terrain.bounds
  const grid = await readGrid(
    new Int32Array(box.width * box.height),
    box,
    async (key) => (await terrain.read(key))[layer],
  )
  return Array.from({ length: box.height }, (_, row) => [...grid.subarray(row * box.width, (row + 1) * box.width)])
}

export const SHARED_DATA = join(import.meta.dirname, '../../../../shared/data')

/** Empty where the folder is absent. */
export function sharedFolder(name: string): Record<string, Uint8Array> {
  const root = join(SHARED_DATA, name)
  const paths = existsSync(root) ? readdirSync(root, { recursive: true, encoding: 'utf8' }) : []
  return Object.fromEntries(
    paths
      .filter((path) => /\.\w+$/.test(path))
      .sort()
      .map((path) => [path, readFileSync(join(root, path))]),
  )
}

const ENVIRONMENT = { ...process.env, QT_QPA_PLATFORM: 'offscreen', GDAL_PAM_ENABLED: 'NO' }

export const isInstalled = (program: string): boolean => !spawnSync(program, ['--version'], { env: ENVIRONMENT }).error

/** A folder for reference programs to work in, which goes when the file's tests end. */
export function workFolder() {
  const root = mkdtempSync(join(tmpdir(), 'worldloom-formats-'))
  afterAll(() => rmSync(root, { recursive: true }))
  return {
    save(folder: Folder) {
      for (const [path, file] of Object.entries(folder)) {
        mkdirSync(dirname(join(root, path)), { recursive: true })
        writeFileSync(join(root, path), file)
      }
    },
    read: (path: string): Uint8Array => new Uint8Array(readFileSync(join(root, path))),
    run: (program: string, ...words: string[]) =>
      execFileSync(program, words, { cwd: root, env: ENVIRONMENT, encoding: 'utf8', stdio: 'pipe' }),
  }
}

export function pictureOf({ snapshot, blobs }: TestWorld, options: PictureOptions = { ground: true }) {
  return drawWorld(snapshot, blobs.read, { options, warn() {}, progress() {} })
}

/** What a game would make of each tile, north row first: `.` open, `~` fly-only, `#` blocked. */
export async function walkingOf({ snapshot, blobs }: TestWorld): Promise<string[]> {
  const { content } = snapshot
  const terrain = heldTerrain(await StoredTerrain.open(snapshot.terrain, blobs.read))
  const { width, height } = terrain.bounds
  await terrain.load(chunksIn(cornersOf(terrain.bounds)))
  const sources = { terrain, content, scenery: new SceneryIndex(content) }
  const grid = await readGrid(new Uint8Array(width * height), terrain.bounds, async (key) => compileTiles(key, sources))
  return Array.from(grid, (tile) => '.~#'[tile])
    .join('')
    .match(new RegExp(`.{${width}}`, 'g'))!
}

/** Its content as it comes back from a world folder, which holds only what every schema allows. */
export async function throughFolder({ snapshot, blobs }: TestWorld) {
  const folder: Folder = {}
  for await (const { path, bytes } of worldFolder.write({ snapshot }, blobs.read)) folder[path] = bytes
  return (await imported(folder)).content
}

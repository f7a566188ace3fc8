import { BLOCKED, FLY_ONLY, OPEN, TileMap } from '../nav/tile-map'
import { FormatError } from '../world/binary'
import {
  CHUNK_AREA,
  chunkBox,
  chunksIn,
  indexInChunk,
  intersectBoxes,
  MAX_WORLD_SIZE,
  type Point,
} from '../world/coordinates'

/** The largest map with two bytes to a tile, as in UTF-16, and room for its header and line ends. */
export const MAX_MOVING_AI_BYTES = 2 * MAX_WORLD_SIZE * (MAX_WORLD_SIZE + 8)

/** Ground, swamp, water, trees and out of bounds. */
const PERMISSION_OF: Record<string, number> = { '.': OPEN, G: OPEN, S: OPEN, W: FLY_ONLY, T: BLOCKED, '@': BLOCKED, O: BLOCKED } // prettier-ignore

/** A grid from the Moving AI pathfinding benchmarks. Its south-west tile is (0, 0). */
export interface MovingAiMap {
  width: number
  height: number
  /** South row first, although the file has the north row first. */
  permissions: Uint8Array
}

/** In the world's coordinates, with y running north. */
export interface Scenario {
  start: Point
  goal: Point
  /** The optimal length, as the file gives it. */
  length: number
}

export function readMovingAiMap(bytes: Uint8Array): MovingAiMap {
  const lines = linesOf(bytes)
  const headerEnd = lines.slice(0, 8).findIndex(({ text }) => text.toLowerCase() === 'map')
  if (headerEnd < 0)
    throw new FormatError(
      'This is not a Moving AI map, which begins with the lines “type”, “height”, “width” and “map”.',
    )
  const header = new Map(
    lines.slice(0, headerEnd).map(({ text }) => text.toLowerCase().split(/\s+(.*)/, 2) as [string, string]),
  )
  const type = header.get('type') ?? 'octile'
  if (type !== 'octile') throw new FormatError(`The map’s type is ${quoted(type)}. Only “octile” can be read.`)
  const [width, height] = ['width', 'height'].map((name) => {
    const side = header.get(name)
    if (side === undefined) throw new FormatError(`The map’s header gives no ${name}.`)
    if (/^\d+$/.test(side) && Number(side) >= 1 && Number(side) <= MAX_WORLD_SIZE) return Number(side)
    throw new FormatError(
      `The map’s ${name} is ${quoted(side)}. It must be a whole number from 1 to ${MAX_WORLD_SIZE}.`,
    )
  })

  const rows = lines.slice(headerEnd + 1)
  if (rows.length !== height) throw new FormatError(`The map’s height is ${height}, but it has ${rows.length} rows.`)
  const permissions = new Uint8Array(width * height)
  rows.forEach(({ text, number }, row) => {
    if (text.length !== width)
      throw new FormatError(`Line ${number} has ${text.length} tiles, but the map’s width is ${width}.`)
    for (let x = 0; x < width; x++) {
      const permission = PERMISSION_OF[text[x]]
      if (permission === undefined)
        throw new FormatError(
          `Line ${number} has ${quoted(text[x])} in column ${x + 1}. A tile is one of . G S W T @ O.`,
        )
      permissions[(height - 1 - row) * width + x] = permission
    }
  })
  return { width, height, permissions }
}

export function tilesOfMap({ width, height, permissions }: MovingAiMap): TileMap {
  const tiles = new TileMap({ x: 0, y: 0, width, height })
  for (const key of chunksIn(tiles.bounds)) {
    const box = intersectBoxes(chunkBox(key), tiles.bounds)
    const chunk = new Uint8Array(CHUNK_AREA).fill(BLOCKED)
    for (let y = box.y; y < box.y + box.height; y++)
      chunk.set(permissions.subarray(y * width + box.x, y * width + box.x + box.width), indexInChunk(box.x, y))
    tiles.setChunk(key, chunk)
  }
  return tiles
}

/** A line is: bucket, map name, map width and height, start x and y, goal x and y, length. The name may have spaces. */
export function readScenarios(bytes: Uint8Array, map: { width: number; height: number }): Scenario[] {
  const [first, ...lines] = linesOf(bytes)
  if (!/^version\s+1(\.0)?$/i.test(first?.text ?? ''))
    throw new FormatError('This is not a Moving AI scenario file, which begins with the line “version 1”.')
  return lines.map(({ text, number }) => {
    const fields = text.split(/\s+/)
    if (fields.length < 9) throw new FormatError(`Line ${number} has ${fields.length} of a scenario’s 9 fields.`)
    const [width, height, startX, startY, goalX, goalY, length] = fields.slice(-7).map((field, index) => {
      if (index < 6 ? /^-?\d+$/.test(field) : Number.isFinite(Number(field))) return Number(field)
      throw new FormatError(
        `Line ${number} has ${quoted(field)} where a ${index < 6 ? 'whole number' : 'length'} belongs.`,
      )
    })
    if (width !== map.width || height !== map.height)
      throw new FormatError(
        `Line ${number} is for a map of ${width} × ${height}, but this one is ${map.width} × ${map.height}.`,
      )
    const tile = (x: number, row: number): Point => {
      if (x >= 0 && row >= 0 && x < width && row < height) return { x, y: height - 1 - row }
      throw new FormatError(`Line ${number} names tile ${x}, ${row}, which is outside the map.`)
    }
    return { start: tile(startX, startY), goal: tile(goalX, goalY), length }
  })
}

/** Those that are not blank, trimmed, each with its number in the file. */
function linesOf(bytes: Uint8Array): { text: string; number: number }[] {
  const mark = (bytes[0] << 8) | bytes[1]
  return new TextDecoder(mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8')
    .decode(bytes)
    .split(/\r*\n|\r/)
    .map((text, index) => ({ text: text.trim(), number: index + 1 }))
    .filter(({ text }) => text !== '')
}

const quoted = (text: string): string => `“${JSON.stringify(text.slice(0, 20)).slice(1, -1)}”`

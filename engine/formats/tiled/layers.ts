import { FormatError } from '../../world/binary'
import { MAX_WORLD_SIZE, type Box } from '../../world/coordinates'
import { extentOf } from '../../world/polygon'
import { quoted } from '../descriptor-messages'
import { unpack } from '../unpack'
import { checked } from './documents'
import { layerSchema, type TiledLayer, type TiledMap } from './schema'

const MAX_LAYERS = 10_000
const MAX_GROUP_DEPTH = 32
/** In all tile layers together. */
export const MAX_CELLS = 2 ** 27
/** Tiled counts an infinite map's size in squares of this many tiles. */
const INFINITE_STEP = 16

/** In the map's tiles, where y runs south. */
export interface Cells extends Box {
  gids: Uint32Array
}

/** With what it takes from the groups that it is in. */
export interface Layer extends TiledLayer {
  /** Its own name, and theirs. */
  names: string[]
  /** Begins a message about it. */
  subject: string
  cells: Cells[]
}

/** From the bottom up, without the groups. */
export function readLayers(map: TiledMap, file: string): Layer[] {
  const layers: Layer[] = []
  let seen = 0
  function gather(entries: unknown[], group?: Layer): void {
    for (const entry of entries) {
      if (++seen > MAX_LAYERS) throw new FormatError(`${file} has over ${MAX_LAYERS.toLocaleString('en')} layers.`)
      const subject = `${file}, layer ${quoted((entry as { name?: unknown } | null)?.name ?? seen)}`
      const own = checked(layerSchema, entry, subject)
      const layer = {
        ...own,
        ...(group && inherited(own, group)),
        names: [...(group?.names ?? []), own.name],
        subject,
        cells: [],
      }
      if (layer.names.length > MAX_GROUP_DEPTH) throw new FormatError(`${subject}: This is nested too deeply.`)
      if (layer.type === 'group') gather(layer.layers, layer)
      else layers.push(layer)
    }
  }
  gather(map.layers)

  const stored = layers.map((layer) => (layer.type === 'tilelayer' ? storedCells(layer, map) : []))
  if (stored.flat().reduce((sum, { width, height }) => sum + width * height, 0) > MAX_CELLS)
    throw new FormatError(`${file} has over ${MAX_CELLS.toLocaleString('en')} tiles in all its layers.`)
  return layers.map((layer, index) => ({
    ...layer,
    cells: stored[index].map(({ data, ...box }) => ({
      ...box,
      gids: decodeCells(data, box.width * box.height, layer),
    })),
  }))
}

function inherited(own: TiledLayer, group: Layer): Partial<TiledLayer> {
  return {
    visible: own.visible && group.visible,
    opacity: own.opacity * group.opacity,
    tintcolor: own.tintcolor.map((share, channel) => share * group.tintcolor[channel]),
    offsetx: own.offsetx + group.offsetx,
    offsety: own.offsety + group.offsety,
    properties: { ...group.properties, ...own.properties },
  }
}

function storedCells({ chunks, data, width, height }: Layer, map: TiledMap): NonNullable<TiledLayer['chunks']> {
  if (chunks) return chunks
  if (data === undefined || (map.infinite && (typeof data === 'string' ? data.trim() : data).length === 0)) return []
  return [{ x: 0, y: 0, width: width ?? map.width, height: height ?? map.height, data }]
}

function decodeCells(data: string | unknown[], count: number, { encoding, compression, subject }: Layer): Uint32Array {
  const wrongCount = (found: number): FormatError =>
    new FormatError(
      `${subject}: It has ${Math.floor(found).toLocaleString('en')} tiles, and its size needs ${count.toLocaleString('en')}.`,
    )
  if (typeof data === 'string' && encoding === 'base64') {
    let bytes: Uint8Array
    try {
      const text = atob(data)
      bytes = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at))
      if (compression) bytes = unpack(bytes, compression, count * 4)
    } catch (cause) {
      throw new FormatError(`${subject}: Its tiles are damaged, or unpack to more than its size allows.`, { cause })
    }
    if (bytes.length !== count * 4) throw wrongCount(bytes.length / 4)
    return new Uint32Array(bytes.buffer)
  }
  if (data.length < count) throw wrongCount(typeof data === 'string' ? (data.match(/\d+/g)?.length ?? 0) : data.length)
  const gids = new Uint32Array(count)
  let found = 0
  for (const gid of typeof data === 'string' ? numbersIn(data) : data) {
    // Some tools write the flip bits as a sign.
    if (!Number.isInteger(gid) || (gid as number) >= 2 ** 32 || (gid as number) < -(2 ** 31))
      throw new FormatError(`${subject}: Tile ${(found + 1).toLocaleString('en')} is not a tile’s number.`)
    gids[found++] = gid as number
  }
  if (found !== count) throw wrongCount(found)
  return gids
}

function* numbersIn(text: string): Generator<number> {
  for (const [word] of text.matchAll(/[^\s,]+/g)) yield Number(word)
}

/** Calls `visit` for each cell that holds a tile, in the order that they are drawn. */
export function forTilesOf(
  { cells }: Layer,
  order: TiledMap['renderorder'],
  visit: (gid: number, x: number, y: number) => void,
): void {
  const [leftward, upward] = [order.startsWith('left'), order.endsWith('up')]
  const bands = new Map<string, Cells[]>()
  for (const part of cells.toSorted((a, b) => (upward ? b.y - a.y : a.y - b.y) || (leftward ? b.x - a.x : a.x - b.x))) {
    const key = `${part.y} ${part.height}`
    if (!bands.get(key)?.push(part)) bands.set(key, [part])
  }
  for (const band of bands.values())
    for (let down = 0; down < band[0].height; down++)
      for (const { x, y, width, height, gids } of band)
        for (let across = 0, row = upward ? height - 1 - down : down; across < width; across++) {
          const column = leftward ? width - 1 - across : across
          if (gids[row * width + column] !== 0) visit(gids[row * width + column], x + column, y + row)
        }
}

/** The map's tiles. Those of an infinite one are the squares that hold any. */
export function boxOfMap(map: TiledMap, layers: Layer[], file: string): Box {
  let box = { x: 0, y: 0, width: map.width, height: map.height }
  if (map.infinite) {
    const [least, most] = [
      { x: Infinity, y: Infinity },
      { x: -Infinity, y: -Infinity },
    ]
    for (const layer of layers)
      forTilesOf(layer, 'right-down', (_, x, y) => {
        least.x = Math.min(least.x, x & -INFINITE_STEP)
        least.y = Math.min(least.y, y & -INFINITE_STEP)
        most.x = Math.max(most.x, (x & -INFINITE_STEP) + INFINITE_STEP)
        most.y = Math.max(most.y, (y & -INFINITE_STEP) + INFINITE_STEP)
      })
    if (least.x < most.x) box = extentOf([least, most])
  }
  if (Math.min(box.width, box.height) >= 1 && Math.max(box.width, box.height) <= MAX_WORLD_SIZE) return box
  throw new FormatError(
    `${file} is ${box.width} × ${box.height} tiles. A world may be from 1 to ${MAX_WORLD_SIZE} a side.`,
  )
}

import { FormatError } from '../../world/binary'
import type { Box, Point } from '../../world/coordinates'
import { quoted } from '../descriptor-messages'
import type { Import } from '../world-format'
import { checked, readDocument } from './documents'
import { boxOfMap, readLayers, type Layer } from './layers'
import { mapSchema, type TiledMap, type TiledOptions } from './schema'
import { TilesetReader, type TileFinder } from './tilesets'

export interface OpenMap {
  source: Import<TiledOptions>
  map: TiledMap
  layers: Layer[]
  tilesets: TilesetReader
  tileOf: TileFinder
  /** In the map's tiles, where y runs south. */
  box: Box
  /** The offset in pixels of the lowest layer that shows. The world's grid follows that layer, so its tiles stay whole. */
  shift: Point
}

export async function openMap(source: Import<TiledOptions>): Promise<OpenMap> {
  const { files, main } = source
  const values = await readDocument(files, main, 'map')
  const { orientation = 'orthogonal' } = values
  if (orientation !== 'orthogonal')
    throw new FormatError(`${main} is ${quoted(orientation)}, and only orthogonal maps can be imported.`)
  const map = checked(mapSchema, values, main)
  // Before any layer is unpacked.
  if (!map.infinite) boxOfMap(map, [], main)
  const layers = readLayers(map, main)
  const tilesets = new TilesetReader(source)
  const { offsetx: x = 0, offsety: y = 0 } = layers.find(({ visible, cells }) => visible && cells.length > 0) ?? {}
  const box = boxOfMap(map, layers, main)
  return { source, map, layers, tilesets, tileOf: await tilesets.finderOf(map.tilesets, main), box, shift: { x, y } }
}

/** From a layer's pixels to the world's metres. */
export function worldPoint({ map, box, shift }: OpenMap, layer: Layer, { x, y }: Point): Point {
  return {
    x: (x + layer.offsetx - shift.x) / map.tilewidth - box.x,
    y: box.y + box.height - (y + layer.offsety - shift.y) / map.tileheight,
  }
}

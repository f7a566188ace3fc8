import { zlibSync } from 'fflate'
import { toBase64 } from 'lib0/buffer'
import { z } from 'zod'
import { compileTiles, terrainUnder } from '../../build/compile-tiles'
import { FormatError } from '../../world/binary'
import type { ReadBlob } from '../../world/blobs'
import { PERMISSIONS } from '../../world/catalog'
import { settingsOf } from '../../world/content'
import type { Box } from '../../world/coordinates'
import { SceneryIndex } from '../../world/scenery-index'
import { StreamedTerrain } from '../../world/streamed-terrain'
import type { Pixels, Size } from '../../world/texture'
import { stemOf, textFile, type OutputFile } from '../files'
import { encodePng, groundPainter, naturalTileSize } from '../ground-picture'
import { readGrid, regionField, regionIn } from '../region'
import type { Export, NamedWorld } from '../world-format'
import { xmlElement } from '../xml'
import { clearPixels, drawOver } from './tile-pixels'
import { objectGroups, propertiesElement } from './write-objects'

const USUAL_TILE: Size = { width: 32, height: 32 }
/** Past this many tiles a layer is compressed. Below it, it is text that git can compare. */
const MOST_CSV = 512 * 512
const MAX_SHEET_SIDE = 8192
const MARK_COLOURS = { open: [60, 200, 90, 150], 'fly-only': [250, 190, 40, 150], blocked: [230, 50, 50, 150] }

export const tmxOptions = z.object({ region: regionField })
export type TmxOptions = z.infer<typeof tmxOptions>

/** A map, and an image for each of its two tilesets. */
export async function* writeTmx(
  { snapshot }: NamedWorld,
  read: ReadBlob,
  job: Export<TmxOptions>,
): AsyncGenerator<OutputFile> {
  const { content } = snapshot
  const terrain = await StreamedTerrain.open(snapshot.terrain, read)
  const box = regionIn(terrain.bounds, job.options.region)
  const scenery = new SceneryIndex(content)
  const count = box.width * box.height
  let isLevel = settingsOf(content).waterLevel === undefined
  const codes = await readGrid(new Uint16Array(count), box, async (key) => {
    await terrain.load([key])
    isLevel &&= terrain.chunk(key)!.heights.every((height) => height === 0)
    return terrain.chunk(key)!.grounds
  })
  // A mark is a painted permission's code. An open tile needs one only where it was painted open.
  const marks = await readGrid(new Uint8Array(count), box, async (key) => {
    job.progress('Working out collision', 0)
    await terrain.load(terrainUnder(key, terrain.bounds))
    const painted = terrain.chunk(key)!.permissions
    return compileTiles(key, { terrain, scenery, content }).map((tile, at) => (tile || painted[at] ? tile + 1 : 0))
  })
  if (!isLevel) job.warn('A Tiled map has no heights or water. Steep ground and deep water are in its collision layer.')

  const used = [...new Set(codes)].sort((a, b) => a - b)
  const size = (await naturalTileSize(content, read)) ?? USUAL_TILE
  const byCode = new Map([...content.grounds].map(([id, { code }]) => [code, id]))
  const groundTiles = []
  for (const code of used) {
    const image = clearPixels(size.width, size.height)
    ;(await groundPainter(content.grounds.get(byCode.get(code) ?? ''), size, read))(
      image,
      { x: 0, y: 0, ...size },
      { x: 0, y: 0 },
    )
    groundTiles.push({ image, properties: { ground: byCode.get(code) ?? '' } })
  }
  const markTiles = PERMISSIONS.map((permission) => {
    const image = clearPixels(size.width, size.height)
    return {
      image: { ...image, data: image.data.map((_, at) => MARK_COLOURS[permission][at % 4]) },
      properties: { permission },
    }
  })
  const tilesets = [
    tilesetOf('collision', 1, markTiles, job.name),
    tilesetOf('ground', 1 + markTiles.length, groundTiles, job.name),
  ]
  const gidOf = new Map(used.map((code, index) => [code, 1 + markTiles.length + index]))
  const { groups, nextId } = objectGroups({ content, scenery, box, size, warn: job.warn })

  const attributes = {
    version: '1.8',
    orientation: 'orthogonal',
    renderorder: 'right-down',
    width: box.width,
    height: box.height,
  }
  const map = xmlElement(
    'map',
    {
      ...attributes,
      tilewidth: size.width,
      tileheight: size.height,
      infinite: 0,
      nextlayerid: 3 + groups.length,
      nextobjectid: nextId,
    },
    [
      ...tilesets.map(({ element }) => element),
      layerElement(
        { id: 1, name: 'Ground' },
        box,
        new Uint32Array(codes).map((code) => gidOf.get(code)!),
      ),
      layerElement({ id: 2, name: 'Collision', visible: 0 }, box, new Uint32Array(marks)),
      ...groups.map(({ name, objects }, index) => xmlElement('objectgroup', { id: 3 + index, name }, objects)),
    ],
  )
  yield textFile(job.name, `<?xml version="1.0" encoding="UTF-8"?>\n${map}\n`)
  for (const { image } of tilesets) yield image
}

function tilesetOf(
  name: string,
  firstgid: number,
  tiles: { image: Pixels; properties: Record<string, string> }[],
  mapName: string,
): { element: string; image: OutputFile } {
  const { width, height } = tiles[0].image
  const columns = Math.min(tiles.length, Math.max(8, Math.ceil(Math.sqrt((tiles.length * height) / width))))
  const [across, down] = [columns * width, Math.ceil(tiles.length / columns) * height]
  if (Math.max(across, down) > 2 * MAX_SHEET_SIDE)
    throw new FormatError('There are too many ground materials for one tileset. Give a smaller region.')
  const sheet = clearPixels(across, down)
  tiles.forEach(({ image }, id) => drawOver(sheet, image, (id % columns) * width, Math.floor(id / columns) * height))
  const path = `${stemOf(mapName)}-${name}.png`
  const element = xmlElement(
    'tileset',
    { firstgid, name, tilewidth: width, tileheight: height, tilecount: tiles.length, columns },
    [
      xmlElement('image', { source: path, width: across, height: down }),
      ...tiles.map(({ properties }, id) => xmlElement('tile', { id }, propertiesElement(properties))),
    ],
  )
  return { element, image: { path, bytes: encodePng(sheet) } }
}

function layerElement(attributes: object, { width, height }: Box, gids: Uint32Array): string {
  const rows = (): string[] =>
    Array.from({ length: height }, (_, row) => gids.subarray(row * width, (row + 1) * width).join())
  const data =
    gids.length <= MOST_CSV
      ? xmlElement('data', { encoding: 'csv' }, [rows().join(',\n')])
      : xmlElement('data', { encoding: 'base64', compression: 'zlib' }, [
          toBase64(zlibSync(new Uint8Array(gids.buffer), { level: 3 })),
        ])
  return xmlElement('layer', { ...attributes, width, height }, [data])
}

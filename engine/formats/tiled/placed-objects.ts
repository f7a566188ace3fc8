import { FormatError } from '../../world/binary'
import type { Point } from '../../world/coordinates'
import { outlineOf } from '../../world/polygon'
import { rotate } from '../../world/scenery'
import { findCompanion } from '../companions'
import type { Values } from '../descriptor-schema'
import { checked, readDocument } from './documents'
import type { Layer } from './layers'
import { worldPoint, type OpenMap } from './open-map'
import { objectSchema, templateSchema, type TiledObject } from './schema'
import type { Tile, TileFinder } from './tilesets'

export const MAX_OBJECTS = 500_000
const ELLIPSE_CORNERS = 24

/** An object with its template and its tile worked in, and its shape in the world's metres. */
export interface PlacedObject extends TiledObject {
  layer: Layer
  tile?: Tile
  shape: 'point' | 'box' | 'outline' | 'line'
  /** A box's go round from its own top-left, by its top-right. */
  points: Point[]
}

interface Template {
  object: Values
  tileOf: TileFinder
}

export async function placeObjects(open: OpenMap): Promise<PlacedObject[]> {
  const { files, main } = open.source
  if (open.layers.reduce((sum, { objects }) => sum + objects.length, 0) > MAX_OBJECTS)
    throw new FormatError(`${main} has over ${MAX_OBJECTS.toLocaleString('en')} objects.`)
  const templates = new Map<string, Template>()
  async function templateOf(name: string): Promise<Template> {
    if (templates.has(name)) return templates.get(name)!
    const path = await findCompanion(files, main, name)
    const { object, tileset } = checked(templateSchema, await readDocument(files, path, 'template'), path)
    templates.set(name, { object, tileOf: await open.tilesets.finderOf(tileset ? [tileset] : [], path) })
    return templates.get(name)!
  }

  const placed: PlacedObject[] = []
  for (const layer of open.layers)
    for (const [index, own] of layer.objects.entries()) {
      const subject = `${layer.subject}, object ${Number(own.id) || index + 1}`
      const template = own.template ? await templateOf(own.template) : undefined
      const object = checked(objectSchema, { ...template?.object, id: undefined, ...own }, subject)
      const tile = object.gid
        ? (template && own.gid === undefined ? template : open).tileOf(object.gid, subject)
        : undefined
      const inherited = template && checked(objectSchema, template.object, subject).properties
      const properties = { ...tile?.properties, ...inherited, ...object.properties }
      const size = tile && !(object.width && object.height) ? tile.pixels() : undefined
      const whole = { ...object, ...(size && { width: size.width, height: size.height }), properties, layer, tile }
      const { shape, corners } = shapeOf(whole, tile)
      const points = corners.map((corner) => {
        const { x, y } = rotate(corner, object.rotation)
        return worldPoint(open, layer, { x: object.x + x, y: object.y + y })
      })
      placed.push({ ...whole, type: object.type || object.class || tile?.class || '', shape, points })
    }
  return placed
}

/** In pixels from the object's own place, before it is turned. */
function shapeOf(object: TiledObject, tile?: Tile): { shape: PlacedObject['shape']; corners: Point[] } {
  const { width, height, polygon, polyline, ellipse } = object
  const given = polygon ?? polyline
  if (given && given.length > 1) return { shape: polygon && polygon.length > 2 ? 'outline' : 'line', corners: given }
  if (width === 0 && height === 0) return { shape: 'point', corners: [given?.[0] ?? { x: 0, y: 0 }] }
  if (width === 0 || height === 0)
    return {
      shape: 'line',
      corners: [
        { x: 0, y: 0 },
        { x: width, y: height },
      ],
    }
  if (!ellipse)
    return { shape: 'box', corners: outlineOf({ ...(tile ? topLeftOf(object, tile) : { x: 0, y: 0 }), width, height }) }
  const corners = Array.from({ length: ELLIPSE_CORNERS }, (_, corner) => {
    const { x, y } = rotate({ x: 1, y: 0 }, (corner * 360) / ELLIPSE_CORNERS)
    return { x: ((1 + x) * width) / 2, y: ((1 + y) * height) / 2 }
  })
  return { shape: 'outline', corners }
}

/** Of a tile object, whose place is its bottom-left corner unless its tileset says otherwise. */
function topLeftOf({ width, height }: TiledObject, { tileset }: Tile): Point {
  const alignment = ['', 'unspecified'].includes(tileset.objectalignment) ? 'bottomleft' : tileset.objectalignment
  const across = alignment.endsWith('left') ? 0 : alignment.endsWith('right') ? 1 : 0.5
  const down = alignment.startsWith('top') ? 0 : alignment.startsWith('bottom') ? 1 : 0.5
  return { x: tileset.tileoffset.x - width * across, y: tileset.tileoffset.y - height * down }
}

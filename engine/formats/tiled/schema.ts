import { z } from 'zod'
import { MAX_WORLD_SIZE } from '../../world/coordinates'
import type { Properties } from '../../world/properties'
import { isValues } from '../descriptor-schema'

export const MAX_TILE_SIDE = 1024
const MAX_PIXELS_AWAY = 1e9
const MAX_CLASS_DEPTH = 8

// These have the shape of Tiled's JSON. Its XML is put into that shape first, where every value is still text.
const numeric = <Schema extends z.ZodType<number>>(schema: Schema): z.ZodType<number> =>
  z.preprocess((value) => (typeof value === 'string' && value.trim() ? Number(value) : value), schema)
const pixels = numeric(z.number().min(-MAX_PIXELS_AWAY).max(MAX_PIXELS_AWAY))
const whole = (least: number, most: number): z.ZodType<number> => numeric(z.int().min(least).max(most))
const flag = z.union([z.boolean(), z.stringbool(), z.number().transform(Boolean)])
const text = z.string().default('')
const id = whole(0, 2 ** 32 - 1)

/** Red, green, blue and alpha, from 0 to 1. Tiled writes alpha first. */
const colour = z
  .string()
  .regex(/^#?([\da-f]{2}){3,4}$/i, 'expected a colour such as #88aa55')
  .transform((hex) => {
    const [alpha, ...rgb] = hex.replace('#', '').padStart(8, 'f').match(/../g)!
    return [...rgb, alpha].map((byte) => parseInt(byte, 16) / 255)
  })

function* flattened(name: string, value: unknown, depth = 0): Generator<[string, Properties[string]]> {
  if (typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) yield [name, value as string]
  else if (value && typeof value === 'object' && depth < MAX_CLASS_DEPTH)
    for (const [member, inner] of Object.entries(value)) yield* flattened(`${name}.${member}`, inner, depth + 1)
}

/** The members of a class get dotted names. Before Tiled 1.2 they were an object, not a list. */
const properties = z
  .preprocess(
    (given) => (isValues(given) ? Object.entries(given).map(([name, value]) => ({ name, value })) : given),
    z.array(z.object({ name: z.string(), value: z.unknown().optional() })).default([]),
  )
  .transform((list): Properties => Object.fromEntries(list.flatMap(({ name, value }) => [...flattened(name, value)])))

const points = z.array(z.object({ x: pixels, y: pixels }))

export const objectSchema = z.object({
  id: id.optional(),
  name: text,
  /** Tiled 1.9 alone calls it `class`. */
  type: text,
  class: text,
  x: pixels.default(0),
  y: pixels.default(0),
  width: pixels.default(0),
  height: pixels.default(0),
  rotation: pixels.default(0),
  gid: id.default(0),
  visible: flag.default(true),
  ellipse: flag.default(false),
  polygon: points.optional(),
  polyline: points.optional(),
  text: z.object({ text }).optional(),
  properties,
})
export type TiledObject = z.infer<typeof objectSchema>

const tileSchema = z.object({
  id,
  type: text,
  class: text,
  image: z.string().optional(),
  x: id.default(0),
  y: id.default(0),
  width: id.default(0),
  height: id.default(0),
  objectgroup: z.object({ objects: z.array(z.unknown()).default([]) }).optional(),
  animation: z.array(z.object({ tileid: id })).default([]),
  properties,
})
export type TiledTile = z.infer<typeof tileSchema>

export const tilesetSchema = z.object({
  name: text,
  tilewidth: whole(0, 8192),
  tileheight: whole(0, 8192),
  margin: id.default(0),
  spacing: id.default(0),
  image: z.string().optional(),
  transparentcolor: colour.optional(),
  tileoffset: z.object({ x: pixels.default(0), y: pixels.default(0) }).default({ x: 0, y: 0 }),
  objectalignment: text,
  tilerendersize: text,
  tiles: z.preprocess(
    (given) => (isValues(given) ? Object.entries(given).map(([id, tile]) => ({ id, ...(tile as object) })) : given),
    z.array(tileSchema).default([]),
  ),
  properties,
})
export type TiledTileset = z.infer<typeof tilesetSchema>

export const tilesetEntrySchema = z.looseObject({ firstgid: whole(1, 2 ** 28), source: z.string().optional() })

/** Checked as it is decoded, since it may hold millions of numbers. */
const data = z.custom<string | unknown[]>(
  (value) => typeof value === 'string' || Array.isArray(value),
  'expected tiles',
)
const side = whole(0, MAX_WORLD_SIZE)
const cell = whole(-(2 ** 24), 2 ** 24)

export const layerSchema = z.object({
  type: z.enum(['tilelayer', 'objectgroup', 'imagelayer', 'group']),
  name: text,
  class: text,
  visible: flag.default(true),
  opacity: numeric(z.number().min(0).max(1)).default(1),
  tintcolor: colour.default([1, 1, 1, 1]),
  offsetx: pixels.default(0),
  offsety: pixels.default(0),
  width: id.optional(),
  height: id.optional(),
  encoding: z.enum(['csv', 'base64']).optional(),
  compression: z.enum(['', 'zlib', 'gzip', 'zstd']).default(''),
  data: data.optional(),
  chunks: z.array(z.object({ x: cell, y: cell, width: side, height: side, data })).optional(),
  objects: z.array(z.looseObject({ template: z.string().optional() })).default([]),
  layers: z.array(z.unknown()).default([]),
  properties,
})
export type TiledLayer = z.infer<typeof layerSchema>

export const mapSchema = z.object({
  width: id,
  height: id,
  tilewidth: whole(1, MAX_TILE_SIDE),
  tileheight: whole(1, MAX_TILE_SIDE),
  infinite: flag.default(false),
  renderorder: z.enum(['right-down', 'right-up', 'left-down', 'left-up']).default('right-down'),
  backgroundcolor: colour.optional(),
  tilesets: z.array(tilesetEntrySchema).max(10_000).default([]),
  layers: z.array(z.unknown()).default([]),
  properties,
})
export type TiledMap = z.infer<typeof mapSchema>

export const templateSchema = z.object({ object: z.looseObject({}), tileset: tilesetEntrySchema.optional() })

export const tiledOptions = z.object({
  collisionLayer: z.string().optional().meta({
    title: 'Collision layer',
    description: 'A Tiled layer whose tiles or shapes block, besides those named for collision.',
  }),
})
export type TiledOptions = z.infer<typeof tiledOptions>

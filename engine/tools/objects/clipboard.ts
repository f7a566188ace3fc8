import { z } from 'zod'
import { areaSchema } from '../../world/area'
import { nameSchema, PERMISSIONS } from '../../world/catalog'
import { MAX_HEIGHT } from '../../world/chunk'
import { idSchema } from '../../world/ids'
import { routeSchema } from '../../world/route'
import { scenerySchema } from '../../world/scenery'
import { spawnSchema } from '../../world/spawn'

export const MAX_REGION_SIDE = 256
/** Keeps a paste well under the size of one message. Each point of an area or a route counts as an object. */
export const MAX_COPIED = 20_000

const side = z.int().min(1).max(MAX_REGION_SIDE)

/** Each list runs from the south row to the north. */
const regionSchema = z
  .object({
    width: side,
    height: side,
    /** Millimetres, for each corner. */
    heights: z.array(z.int().min(-MAX_HEIGHT).max(MAX_HEIGHT)),
    /** Codes differ between worlds, so grounds travel by id. */
    palette: z.array(idSchema),
    /** For each tile, an index into the palette, or -1 where its ground was missing. */
    grounds: z.array(z.int().min(-1)),
    permissions: z.array(z.int().min(0).max(PERMISSIONS.length)),
  })
  .refine(
    ({ width, height, heights, grounds, permissions }) =>
      heights.length === (width + 1) * (height + 1) &&
      [grounds, permissions].every(({ length }) => length === width * height),
    'the tiles do not match the width and height',
  )
export type CopiedRegion = z.infer<typeof regionSchema>

const id = { id: idSchema }

/** Places are counted from the tile that lands under the pointer, which is a region's middle one. */
export const clipboardSchema = z.object({
  version: z.literal(1),
  /** Leaders come before their followers. A follower too has its place in the copy, and not its offset. */
  scenery: z.array(scenerySchema.omit({ layer: true }).extend(id)).max(MAX_COPIED),
  spawns: z.array(spawnSchema.omit({ layer: true }).extend(id)).max(MAX_COPIED),
  areas: z.array(areaSchema.omit({ layer: true }).extend(id)).max(MAX_COPIED),
  routes: z.array(routeSchema.omit({ layer: true }).extend(id)).max(MAX_COPIED),
  region: regionSchema.optional(),
  /** What its kinds and grounds are called, under `collection/id`, for a world that lacks them. */
  names: z.record(z.string(), nameSchema),
})
export type Clipboard = z.infer<typeof clipboardSchema>

import { z } from 'zod'
import { colourSchema, MAX_FOOTPRINT, nameSchema, type Footprint, type Permission } from './catalog'
import { MAX_COORDINATE, type Point } from './coordinates'
import { idSchema } from './ids'
import { layerField } from './layer'
import { propertiesField } from './properties'

export const MIN_SCENERY_SCALE = 0.1
export const MAX_SCENERY_SCALE = 4
export const coordinateSchema = z.number().min(-MAX_COORDINATE).max(MAX_COORDINATE)
export const pointSchema = z.object({ x: coordinateSchema, y: coordinateSchema })

export const scenerySchema = z.object({
  /** A scenery kind, or a prefab. */
  kind: idSchema.meta({ title: 'Kind', refers: 'sceneryKinds' }),
  name: nameSchema.optional().meta({ title: 'Name' }),
  /** The tile that the middle of its footprint stands on, and turns about. With a parent, the offset from it. */
  x: coordinateSchema.meta({ title: 'X' }),
  y: coordinateSchema.meta({ title: 'Y' }),
  rotation: z.number().meta({ title: 'Rotation', unit: '°', description: 'Anticlockwise, seen from above.' }),
  scale: z.number().min(MIN_SCENERY_SCALE).max(MAX_SCENERY_SCALE).meta({ title: 'Scale', unit: '×' }),
  tint: colourSchema.optional().meta({ title: 'Tint', colour: true }),
  parent: idSchema.optional(),
  properties: propertiesField,
  layer: layerField,
})
export type Scenery = z.infer<typeof scenerySchema>

/** Scenery with its parents worked in: the place and rotation are the world's. */
export interface PlacedScenery extends Omit<Scenery, 'parent'> {
  /** A part of a prefab's instance has the id of that instance. */
  id: string
}

export type Pose = Pick<Scenery, 'x' | 'y' | 'rotation' | 'scale'>

/** How many tiles any footprint can reach from its scenery's own tile. */
export const MAX_SCENERY_REACH = Math.ceil((MAX_FOOTPRINT / 2 + 1) * MAX_SCENERY_SCALE * Math.SQRT2)

/** Rounded, because engines differ in the last digits of a sine, and quarter turns must land exactly on tiles. */
export function rotate({ x, y }: Point, degrees: number): Point {
  const radians = (degrees * Math.PI) / 180
  const cos = Math.round(Math.cos(radians) * 65536) / 65536
  const sin = Math.round(Math.sin(radians) * 65536) / 65536
  return { x: x * cos - y * sin, y: x * sin + y * cos }
}

export const normaliseDegrees = (degrees: number): number => ((degrees % 360) + 360) % 360

/** From one bearing to another, in degrees from -180 to 180. */
export const shortestTurn = (from: number, to: number): number => 180 - normaliseDegrees(180 - to + from)

/** Where the footprint's middle is in the world. A side of even length puts it on a tile's edge. */
export function footprintCentre(pose: Pose, { width, height }: Footprint): Point {
  const offset = rotate({ x: width % 2 ? 0 : 0.5, y: height % 2 ? 0 : 0.5 }, pose.rotation)
  return { x: pose.x + 0.5 + offset.x * pose.scale, y: pose.y + 0.5 + offset.y * pose.scale }
}

export function footprintReach(pose: Pose, { width, height }: Footprint): number {
  return Math.ceil((Math.hypot(width + 1, height + 1) / 2) * pose.scale) + 1
}

const PERMISSION_OF_MARK: Record<string, Permission> = { '.': 'open', '~': 'fly-only', '#': 'blocked' }

/** The footprint's permission at a point in the world, or undefined outside it. */
export function footprintPermissionAt(pose: Pose, footprint: Footprint, point: Point): Permission | undefined {
  const centre = footprintCentre(pose, footprint)
  const local = rotate({ x: point.x - centre.x, y: point.y - centre.y }, -pose.rotation)
  const column = Math.floor(local.x / pose.scale + footprint.width / 2)
  const row = Math.floor(local.y / pose.scale + footprint.height / 2)
  if (column < 0 || row < 0 || column >= footprint.width || row >= footprint.height) return undefined
  const { tiles } = footprint
  return typeof tiles === 'string' ? tiles : PERMISSION_OF_MARK[tiles[footprint.height - 1 - row][column]]
}

export interface FootprintTile extends Point {
  permission: Permission
}

/** The tiles whose middles are under the footprint, and always the scenery's own, however small it is. */
export function footprintTiles(pose: Pose, footprint: Footprint): FootprintTile[] {
  const reach = footprintReach(pose, footprint)
  const own = { x: Math.round(pose.x), y: Math.round(pose.y) }
  const tiles: FootprintTile[] = []
  for (let y = own.y - reach; y <= own.y + reach; y++)
    for (let x = own.x - reach; x <= own.x + reach; x++) {
      const sample = x === own.x && y === own.y ? pose : { x, y }
      const permission = footprintPermissionAt(pose, footprint, { x: sample.x + 0.5, y: sample.y + 0.5 })
      if (permission) tiles.push({ x, y, permission })
    }
  return tiles
}

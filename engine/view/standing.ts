import { compose, placement, type Affine } from '../mesh/affine'
import type { Vec3 } from '../render/job'
import type { Footprint, SceneryKind } from '../world/catalog'
import { linearColour, type Rgb } from '../world/colour'
import { settingsOf } from '../world/content'
import { footprintCentre, rotate, type PlacedScenery } from '../world/scenery'
import { heightAt, nearestKnownHeight } from '../world/terrain'
import type { Showing } from './batcher'
import { centreOf, type Shape } from './shape'
import type { ViewedWorld } from './viewed-world'

export const ONE_TILE: Footprint = { width: 1, height: 1, tiles: 'open' }

/** A shape where it stands in the world. */
export interface Standing extends Showing {
  centre: Vec3
  radius: number
}

export function stand(shape: Shape, place: Affine, scale: number, tint?: Rgb): Standing {
  return {
    shape,
    matrix: compose(place, shape.matrix),
    tint: tint ? [tint[0] * shape.tint[0], tint[1] * shape.tint[1], tint[2] * shape.tint[2]] : shape.tint,
    centre: centreOf(shape, place),
    radius: shape.radius * scale,
  }
}

/** The middle of the scenery's base. A deck rests on the higher of its two ends, and never under water. */
export function baseOf(
  world: Pick<ViewedWorld, 'terrain' | 'content'>,
  scenery: Omit<PlacedScenery, 'id'>,
  kind: SceneryKind | undefined,
  level = 0,
): Vec3 {
  const footprint = kind?.footprint ?? ONE_TILE
  const { x, y } = footprintCentre(scenery, footprint)
  const ground = (east: number, north: number): number =>
    heightAt(world.terrain, x + east, y + north, level) ?? nearestKnownHeight(world.terrain, x + east, y + north) ?? 0
  if (kind?.deck === undefined) return [x, y, ground(0, 0)]
  const long =
    footprint.width >= footprint.height ? { x: footprint.width / 2, y: 0 } : { x: 0, y: footprint.height / 2 }
  const end = rotate({ x: long.x * scenery.scale, y: long.y * scenery.scale }, scenery.rotation)
  const clearOfWater = (settingsOf(world.content).waterLevel ?? -Infinity) + 0.2
  return [x, y, Math.max(ground(end.x, end.y), ground(-end.x, -end.y), clearOfWater)]
}

export function standScenery(scenery: Omit<PlacedScenery, 'id'>, shapes: Shape[], base: Vec3): Standing[] {
  const place = placement(...base, scenery.rotation, scenery.scale)
  return shapes.map((shape) =>
    stand(shape, place, scenery.scale, scenery.tint ? linearColour(scenery.tint) : undefined),
  )
}

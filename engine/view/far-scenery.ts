import { IDENTITY } from '../mesh/affine'
import { mergeMeshes, type MeshCopy } from '../mesh/merge'
import type { Batch, Material, Vec3 } from '../render/job'
import { LEVEL_RADII, singleInstance } from './batcher'
import type { Standing } from './standing'

/** Scenery up to one of these radii is merged, where even the nearest of it would be at its last level of detail. */
const MERGED_RADII = [12, 5]
const MERGED_BELOW_PIXELS = LEVEL_RADII[1] * 1.5
const MOST_MERGED_VERTICES = 240

const PLAIN: Material = {}
const UNMOVED = singleInstance(IDENTITY, [1, 1, 1])

export function mergedRadiusAt(pixelsPerMetre: number): number | undefined {
  return MERGED_RADII.find((radius) => radius * pixelsPerMetre < MERGED_BELOW_PIXELS)
}

interface Piece {
  scenery: object
  base: Vec3
  shapes: Standing[]
}

export interface FarScenery<Item> {
  radius: number
  roofless: boolean
  merged: Batch
  /** Too large or too detailed to merge. */
  rest: Item[]
  /** Where each merged piece's floats start and end. */
  spans: Map<object, [start: number, end: number]>
}

function canMerge({ shape, radius }: Standing, largest: number): boolean {
  if (radius > largest) return false
  for (const { levels, opacity } of shape.model.parts) {
    const far = levels[levels.length - 1]
    if (far.uvs || opacity !== undefined || far.positions.length > MOST_MERGED_VERTICES * 3) return false
  }
  return true
}

/** A dozen triangles are too few to be worth an instance, on a GPU and in software alike. */
export function mergeFarScenery<Item extends Piece>(
  items: Item[],
  radius: number,
  roofless: boolean,
): FarScenery<Item> {
  const rest: Item[] = []
  const copies: MeshCopy[] = []
  const mergeable = (standing: Standing): boolean => canMerge(standing, radius)
  const spans: FarScenery<Item>['spans'] = new Map()
  let floats = 0
  // What would be too small to draw by itself, even at the nearest that this mesh is used, is left out of it.
  const smallest = (radius * LEVEL_RADII[2]) / MERGED_BELOW_PIXELS
  for (const item of items) {
    if (item.shapes.every((standing) => standing.radius < smallest)) continue
    if (!item.shapes.every(mergeable)) {
      rest.push(item)
      continue
    }
    const start = floats
    for (const { shape, matrix, tint } of item.shapes)
      for (const { levels, roof } of shape.model.parts) {
        if (roof && roofless) continue
        const mesh = levels[levels.length - 1]
        copies.push({ mesh, matrix, tint })
        floats += mesh.positions.length
      }
    spans.set(item.scenery, [start, floats])
  }
  return { radius, roofless, merged: { mesh: mergeMeshes(copies), material: PLAIN, instances: UNMOVED }, rest, spans }
}

/** For pieces that have only gone up or down with the ground, which is far less work than merging again. */
export function liftFarScenery<Item extends Piece>(far: FarScenery<Item>, moved: Map<Item, Item>): FarScenery<Item> {
  const { mesh } = far.merged
  const positions = mesh.positions.slice()
  for (const [before, now] of moved) {
    const [start, end] = far.spans.get(before.scenery) ?? [0, 0]
    for (let at = start + 2; at < end; at += 3) positions[at] += now.base[2] - before.base[2]
  }
  return {
    ...far,
    merged: { ...far.merged, mesh: { ...mesh, positions } },
    rest: far.rest.map((item) => moved.get(item) ?? item),
  }
}

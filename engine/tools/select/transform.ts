import { tidy } from '../../draft/attachment'
import type { Draft } from '../../draft/draft'
import type { ObjectChange } from '../../draft/edit'
import { poseOf } from '../../draft/objects'
import type { ObjectRef } from '../../world/content'
import { clamp, clampToBox, type Box, type Point } from '../../world/coordinates'
import { extentOf } from '../../world/polygon'
import { MAX_SCENERY_SCALE, MIN_SCENERY_SCALE, normaliseDegrees, rotate } from '../../world/scenery'

type Size = Pick<Box, 'width' | 'height'>

const ONE_TILE: Size = { width: 1, height: 1 }

/**
 * An object as it stood in the world when a gesture began. A spawn's box may be several tiles; scenery has its own one;
 * an area's or a route's holds its points.
 */
export interface Held extends Box {
  ref: ObjectRef
  rotation: number
  scale: number
  points?: Point[]
}

export function hold(draft: Draft, refs: ObjectRef[]): Held[] {
  return refs.map((ref) => {
    if (ref.collection === 'areas' || ref.collection === 'routes') {
      const { points } = draft.content[ref.collection].get(ref.id)!
      return { ref, ...extentOf(points), rotation: 0, scale: 1, points }
    }
    const { x, y, rotation, kind, scale = 1 } = poseOf(draft, ref)!
    const { width, height } = (ref.collection === 'spawns' && draft.content.entityKinds.get(kind!)) || ONE_TILE
    return { ref, x, y, width, height, rotation, scale }
  })
}

/** Where the south-west tile of a box may be, for all of the box to be in the world. */
export function roomFor({ terrain: { bounds } }: Draft, { width, height }: Size): Box {
  return { ...bounds, width: Math.max(1, bounds.width - width + 1), height: Math.max(1, bounds.height - height + 1) }
}

const middleOf = ({ x, y, width, height }: Box): Point => ({ x: x + (width - 1) / 2, y: y + (height - 1) / 2 })

/** As a tile: its middle is half a metre further north and east. */
export function meanOf(held: Held[]): Point {
  const mean = (axis: 'x' | 'y'): number => held.reduce((sum, item) => sum + middleOf(item)[axis], 0) / held.length
  return { x: mean('x'), y: mean('y') }
}

/** For a group it is a whole tile, so that quarter turns about it keep things on the grid. */
export function pivotOf(held: Held[]): Point {
  const [mean, first] = [meanOf(held), middleOf(held[0])]
  // A tie goes towards the first, which is the same tile after each turn, or a group would wander as it turned.
  const nearest = (axis: 'x' | 'y'): number => Math.round(mean[axis] + Math.sign(first[axis] - mean[axis]) * 1e-9)
  return held.length === 1 ? first : { x: nearest('x'), y: nearest('y') }
}

/** A route's waypoints are in the middles of tiles. An area's corners may be anywhere, up to the world's very edge. */
export function fitPoint({ terrain: { bounds } }: Draft, collection: ObjectRef['collection'], point: Point): Point {
  if (collection === 'routes') {
    const { x, y } = clampToBox({ x: Math.floor(point.x), y: Math.floor(point.y) }, bounds)
    return { x: x + 0.5, y: y + 0.5 }
  }
  return {
    x: tidy(clamp(point.x, bounds.x, bounds.x + bounds.width)),
    y: tidy(clamp(point.y, bounds.y, bounds.y + bounds.height)),
  }
}

interface Transform {
  /** Where a place goes, as tiles. */
  place(from: Point): Point
  degrees?: number
  scale?(from: number): number
}

/** The change that takes an object from where it was held. None if it is there already, or someone has deleted it. */
function transformed(draft: Draft, held: Held, { place, degrees, scale }: Transform): ObjectChange[] {
  const { ref } = held
  const current = draft.valueOf(ref)
  if (!current) return []
  if (held.points) {
    const points = held.points
      .map(({ x, y }) => place({ x: x - 0.5, y: y - 0.5 }))
      .map(({ x, y }) => fitPoint(draft, ref.collection, { x: x + 0.5, y: y + 0.5 }))
    return JSON.stringify(points) === JSON.stringify(current.points) ? [] : [{ op: 'set', ...ref, fields: { points } }]
  }

  const follows = typeof current.parent === 'string' && !draft.scenery.detached.has(ref.id)
  const parent = (follows && draft.scenery.get(current.parent as string)) || { x: 0, y: 0, rotation: 0 }
  const [from, to] = [middleOf(held), place(middleOf(held))]
  const inside = clampToBox({ x: held.x + to.x - from.x, y: held.y + to.y - from.y }, roomFor(draft, held))
  const local = rotate({ x: inside.x - parent.x, y: inside.y - parent.y }, -parent.rotation)
  const [x, y] = [local.x, local.y].map((value) => (ref.collection === 'spawns' ? Math.round(value) + 0 : tidy(value)))
  const rotation =
    degrees === undefined ? current.rotation : tidy(normaliseDegrees(held.rotation + degrees - parent.rotation))
  const scaled =
    scale && ref.collection === 'scenery'
      ? tidy(clamp(scale(held.scale), MIN_SCENERY_SCALE, MAX_SCENERY_SCALE))
      : current.scale
  // x and y always go together, so that of two moves made at once one wins whole.
  const fields = {
    ...((x !== current.x || y !== current.y) && { x, y }),
    ...(rotation !== current.rotation && { rotation }),
    ...(scaled !== current.scale && { scale: scaled }),
  }
  return Object.keys(fields).length > 0 ? [{ op: 'set', ...ref, fields }] : []
}

/** A group stops at the world's edge as one, and keeps its shape. */
export function moveBy(draft: Draft, held: Held[], offset: Point): ObjectChange[] {
  const shift = { ...offset }
  for (const item of held) {
    const inside = clampToBox({ x: item.x + shift.x, y: item.y + shift.y }, roomFor(draft, item))
    for (const axis of ['x', 'y'] as const) {
      const room = tidy(inside[axis] - item[axis])
      if (room !== tidy(shift[axis]))
        shift[axis] = clamp(Math.trunc(room), Math.min(0, shift[axis]), Math.max(0, shift[axis]))
    }
  }
  return held.flatMap((item) => transformed(draft, item, { place: ({ x, y }) => ({ x: x + shift.x, y: y + shift.y }) }))
}

export function turnBy(draft: Draft, held: Held[], degrees: number): ObjectChange[] {
  const pivot = pivotOf(held)
  function place({ x, y }: Point): Point {
    const turned = rotate({ x: x - pivot.x, y: y - pivot.y }, degrees)
    return { x: pivot.x + turned.x, y: pivot.y + turned.y }
  }
  return held.flatMap((item) => transformed(draft, item, { place, degrees }))
}

/** With `spread`, the gaps between the objects grow too. An area or a route always grows about the pivot. */
export function scaleBy(draft: Draft, held: Held[], factor: number, spread: boolean): ObjectChange[] {
  const pivot = pivotOf(held)
  const outward = ({ x, y }: Point): Point => ({
    x: pivot.x + (x - pivot.x) * factor,
    y: pivot.y + (y - pivot.y) * factor,
  })
  return held.flatMap((item) =>
    transformed(draft, item, {
      place: spread || item.points ? outward : (from) => from,
      scale: (from) => from * factor,
    }),
  )
}

export function snapToTiles(draft: Draft, held: Held[]): ObjectChange[] {
  const scenery = held.filter(({ ref }) => ref.collection === 'scenery')
  return scenery.flatMap((item) =>
    transformed(draft, item, { place: ({ x, y }) => ({ x: Math.round(x), y: Math.round(y) }) }),
  )
}

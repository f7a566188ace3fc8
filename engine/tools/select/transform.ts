import type { Draft } from '../../draft/draft'
import type { ObjectChange } from '../../draft/edit'
import { poseOf } from '../../draft/objects'
import type { ObjectRef } from '../../world/content'
import { clamp, clampToBox, type Box, type Point } from '../../world/coordinates'
import { normaliseDegrees, rotate } from '../../world/scenery'

type Size = Pick<Box, 'width' | 'height'>

const ONE_TILE: Size = { width: 1, height: 1 }

/** An object as it stood in the world when a gesture began. A spawn's box may be several tiles; scenery has its own one. */
export interface Held extends Box {
  ref: ObjectRef
  rotation: number
}

export function hold(draft: Draft, refs: ObjectRef[]): Held[] {
  return refs.map((ref) => {
    const { x, y, rotation, kind } = poseOf(draft, ref)!
    const { width, height } = (ref.collection === 'spawns' && draft.content.entityKinds.get(kind!)) || ONE_TILE
    return { ref, x, y, width, height, rotation }
  })
}

/** Where the south-west tile of a box may be, for all of the box to be in the world. */
export function roomFor({ terrain: { bounds } }: Draft, { width, height }: Size): Box {
  return { ...bounds, width: Math.max(1, bounds.width - width + 1), height: Math.max(1, bounds.height - height + 1) }
}

const middleOf = ({ x, y, width, height }: Box): Point => ({ x: x + (width - 1) / 2, y: y + (height - 1) / 2 })

/** For a group it is a whole tile, so that quarter turns about it keep things on the grid. */
export function pivotOf(held: Held[]): Point {
  const middles = held.map(middleOf)
  const nearest = (axis: 'x' | 'y'): number => {
    const mean = middles.reduce((sum, middle) => sum + middle[axis], 0) / held.length
    // A tie goes towards the first, which is the same tile after each turn, or a group would wander as it turned.
    return Math.round(mean + Math.sign(middles[0][axis] - mean) * 1e-9)
  }
  return held.length === 1 ? middles[0] : { x: nearest('x'), y: nearest('y') }
}

const tidy = (value: number): number => Math.round(value * 1000) / 1000 + 0

/** The change that shifts an object from where it was held. None if it is there already, or someone has deleted it. */
function setPose(draft: Draft, held: Held, shift: Point, rotation?: number): ObjectChange[] {
  const { ref } = held
  const current = draft.valueOf(ref)
  if (!current) return []
  const follows = typeof current.parent === 'string' && !draft.scenery.detached.has(ref.id)
  const parent = (follows && draft.scenery.get(current.parent as string)) || { x: 0, y: 0, rotation: 0 }
  const inside = clampToBox({ x: held.x + shift.x, y: held.y + shift.y }, roomFor(draft, held))
  const local = rotate({ x: inside.x - parent.x, y: inside.y - parent.y }, -parent.rotation)
  const [x, y] = [local.x, local.y].map((value) => (ref.collection === 'spawns' ? Math.round(value) + 0 : tidy(value)))
  const turned = rotation === undefined ? current.rotation : tidy(normaliseDegrees(rotation - parent.rotation))
  // x and y always go together, so that of two moves made at once one wins whole.
  const fields = {
    ...((x !== current.x || y !== current.y) && { x, y }),
    ...(turned !== current.rotation && { rotation: turned }),
  }
  return Object.keys(fields).length > 0 ? [{ op: 'set', ...ref, fields }] : []
}

/** A group stops at the world's edge as one, and keeps its shape. */
export function moveBy(draft: Draft, held: Held[], offset: Point): ObjectChange[] {
  let { x, y } = offset
  for (const item of held) {
    const inside = clampToBox({ x: item.x + x, y: item.y + y }, roomFor(draft, item))
    x = clamp(Math.trunc(tidy(inside.x - item.x)), Math.min(0, x), Math.max(0, x))
    y = clamp(Math.trunc(tidy(inside.y - item.y)), Math.min(0, y), Math.max(0, y))
  }
  return held.flatMap((item) => setPose(draft, item, { x, y }))
}

export function turnBy(draft: Draft, held: Held[], degrees: number): ObjectChange[] {
  const pivot = pivotOf(held)
  return held.flatMap((item) => {
    const middle = middleOf(item)
    const before = { x: middle.x - pivot.x, y: middle.y - pivot.y }
    const after = rotate(before, degrees)
    return setPose(draft, item, { x: after.x - before.x, y: after.y - before.y }, item.rotation + degrees)
  })
}

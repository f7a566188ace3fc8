import type { Draft } from '../draft/draft'
import type { ObjectChange } from '../draft/edit'
import { poseOf } from '../draft/objects'
import type { ObjectRef } from '../world/content'
import { clampToBox, type Point } from '../world/coordinates'
import { normaliseDegrees, rotate } from '../world/scenery'

/** An object as it stood in the world when a gesture began. */
export interface Held extends Point {
  ref: ObjectRef
  rotation: number
}

export function hold(draft: Draft, refs: ObjectRef[]): Held[] {
  return refs.map((ref) => {
    const { x, y, rotation } = poseOf(draft, ref)!
    return { ref, x, y, rotation }
  })
}

/** A whole tile, so that quarter turns about it keep things on the grid. */
export function pivotOf(held: Held[]): Point {
  const mean = (axis: 'x' | 'y'): number => held.reduce((sum, item) => sum + item[axis], 0) / held.length
  return held.length === 1 ? { x: held[0].x, y: held[0].y } : { x: Math.round(mean('x')), y: Math.round(mean('y')) }
}

const tidy = (value: number): number => Math.round(value * 1000) / 1000 + 0

/** The change that puts an object at a place in the world. None if it is there already, or someone has deleted it. */
function setPose(draft: Draft, ref: ObjectRef, place: Point, rotation?: number): ObjectChange[] {
  const current = draft.valueOf(ref)
  if (!current) return []
  const follows = typeof current.parent === 'string' && !draft.scenery.detached.has(ref.id)
  const parent = (follows && draft.scenery.get(current.parent as string)) || { x: 0, y: 0, rotation: 0 }
  const inside = clampToBox(place, draft.terrain.bounds)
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

export function moveBy(draft: Draft, held: Held[], offset: Point): ObjectChange[] {
  return held.flatMap(({ ref, x, y }) => setPose(draft, ref, { x: x + offset.x, y: y + offset.y }))
}

export function turnBy(draft: Draft, held: Held[], degrees: number): ObjectChange[] {
  const pivot = pivotOf(held)
  return held.flatMap(({ ref, x, y, rotation }) => {
    const arm = rotate({ x: x - pivot.x, y: y - pivot.y }, degrees)
    return setPose(draft, ref, { x: pivot.x + arm.x, y: pivot.y + arm.y }, rotation + degrees)
  })
}

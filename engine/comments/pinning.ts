import type { Draft } from '../draft/draft'
import { nameOf, poseOf } from '../draft/objects'
import type { ObjectRef } from '../world/content'
import type { Point } from '../world/coordinates'
import { rotate } from '../world/scenery'
import { MAX_OBJECT_NAME, type Anchor } from './anchor'

/** A place on the map, and how far over the ground. */
export type Spot = Point & { lift: number }

function frameOf(draft: Draft, ref: ObjectRef): (Point & { rotation: number; scale: number }) | undefined {
  const pose = poseOf(draft, ref)
  if (!pose) return undefined
  // A spawn turns about the middle of its box, so a pin on it stays near enough without turning.
  const rotation = ref.collection === 'spawns' ? 0 : pose.rotation
  return { x: pose.x + 0.5, y: pose.y + 0.5, rotation, scale: pose.scale ?? 1 }
}

export function anchorAt(draft: Draft, { x, y, lift }: Spot, on?: ObjectRef): Anchor {
  const frame = on && frameOf(draft, on)
  if (!frame) return { x, y, lift }
  const { rotation, scale } = frame
  const offset = rotate({ x: (x - frame.x) / scale, y: (y - frame.y) / scale }, -rotation)
  const name = nameOf(draft, on)
    .slice(0, MAX_OBJECT_NAME)
    .replace(/[\0\p{Surrogate}]/gu, '')
  return { x, y, lift: lift / scale, object: { collection: on.collection, id: on.id, name, offset } }
}

/** Where its pin is now: on its object, or on the ground where it was made if that has gone. */
export function spotOf(draft: Draft, { x, y, lift, object }: Anchor): Spot {
  if (!object) return { x, y, lift }
  const frame = frameOf(draft, object)
  if (!frame) return { x, y, lift: 0 }
  const { rotation, scale } = frame
  const offset = rotate(object.offset, rotation)
  return { x: frame.x + offset.x * scale, y: frame.y + offset.y * scale, lift: lift * scale }
}

export const hasLostItsObject = (draft: Draft, { object }: Anchor): boolean =>
  object !== undefined && !draft.content[object.collection].has(object.id)

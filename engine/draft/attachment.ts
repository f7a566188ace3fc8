import type { Point } from '../world/coordinates'
import { normaliseDegrees, rotate } from '../world/scenery'
import type { Draft } from './draft'
import type { ObjectChange } from './edit'

export type Placing = Point & { rotation: number }

/** To the millimetre, and never minus zero. */
export const tidy = (value: number): number => Math.round(value * 1000) / 1000 + 0

export const tidyPlacing = ({ x, y, rotation }: Placing): Placing => ({
  x: tidy(x),
  y: tidy(y),
  rotation: tidy(normaliseDegrees(rotation)) % 360,
})

/** What scenery must store to stand at a place in the world, while it follows a leader or none. */
export function relativeTo(leader: Placing | undefined, { x, y, rotation }: Placing): Placing {
  if (!leader) return tidyPlacing({ x, y, rotation })
  const offset = rotate({ x: x - leader.x, y: y - leader.y }, -leader.rotation)
  return tidyPlacing({ ...offset, rotation: rotation - leader.rotation })
}

/** The leader that scenery really follows: none for an orphan, or in a cycle. */
export function leaderOf({ content, scenery }: Draft, id: string): string | undefined {
  return scenery.detached.has(id) ? undefined : content.scenery.get(id)?.parent
}

/** Gives scenery another leader, or none, and leaves it standing where it is. */
export function follow(draft: Draft, id: string, leader?: Placing & { id: string }): ObjectChange {
  const fields = { ...relativeTo(leader, draft.scenery.get(id)!), parent: leader?.id ?? null }
  return { op: 'set', collection: 'scenery', id, fields }
}

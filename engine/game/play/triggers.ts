import type { Entity } from '../state'
import type { World } from '../world'
import { runScript } from './effects'
import { triggersUnder } from './travel'

/** Called for each tile that a player steps on, so that the fastest cannot skip over a thin area. */
export function enterTriggers(world: World, entity: Entity): void {
  const player = entity.player!
  const { ids: before, at } = player.inside
  if (at?.x === entity.x && at.y === entity.y) return
  const inside = (player.inside = { ids: triggersUnder(world, entity), at: { x: entity.x, y: entity.y } })
  for (const id of inside.ids)
    // One of them may have taken the player somewhere else.
    if (player.inside === inside && !before.includes(id))
      runScript(
        world,
        entity,
        world.rules.triggers.find((trigger) => trigger.id === id)!,
      )
}

import { gapBetween } from '../../nav/goal'
import type { Point } from '../../world/coordinates'
import { MAX_STACK } from '../../world/play/effects'
import { INVENTORY_SIZE, SLOTS, type Item, type Slot } from '../../world/play/item'
import { levelOf } from '../../world/play/skill'
import type { Rules } from '../rules'
import { addEntity, removeEntity, type Character, type Entity, type Player } from '../state'
import { ticksIn, type World } from '../world'

/** How long loot and what is dropped lie there. */
const PILE_TICKS = ticksIn(120)
export const MAX_DROPPED = 2000

export const nameWithCount = ({ name }: Item, count: number): string =>
  count === 1 ? name : `${name} × ${count.toLocaleString('en')}`

/** Carried and worn together. */
export function countOf({ inventory, equipment }: Character, item: string): number {
  return (inventory.get(item) ?? 0) + SLOTS.filter((slot) => equipment[slot] === item).length
}

/** The ids of what it wears, leaving out whatever the catalog no longer has, or no longer lets be worn there. */
export function wornBy({ items }: Rules, { player, being }: Entity): string[] {
  const listed = being?.traits.equipment
  const worn: string[] = []
  if (player || listed)
    for (const slot of SLOTS) {
      const id = player ? player.equipment[slot] : listed!.find((each) => items.get(each)?.slot === slot)
      if (id !== undefined && items.get(id)?.slot === slot) worn.push(id)
    }
  return worn
}

/** What the catalog no longer has takes up no place. */
function roomFor({ items }: Rules, { inventory }: Character, item: string): number {
  const full =
    items.has(item) &&
    !inventory.has(item) &&
    [...inventory.keys()].filter((id) => items.has(id)).length >= INVENTORY_SIZE
  return full ? 0 : Math.max(0, MAX_STACK - (inventory.get(item) ?? 0))
}

function adjust(player: Player, item: string, by: number): void {
  const count = (player.inventory.get(item) ?? 0) + by
  if (count > 0) player.inventory.set(item, count)
  else player.inventory.delete(item)
  player.revision++
}

/** It joins a pile of the same that was dropped on that tile, so that dropping coins one by one cannot fill the world. */
export function leavePile(world: World, { x, y }: Point, item: string, count: number): void {
  const { state } = world
  const box = { x, y, width: 1, height: 1 }
  const endsAt = state.tick + PILE_TICKS
  for (const id of state.dropped) {
    const other = state.entities.get(id)!
    if (other.pile!.item !== item || gapBetween(other, box) > 0 || other.pile!.count + count > MAX_STACK) continue
    world.stirred.add(other)
    Object.assign(other, { pile: { item, count: other.pile!.count + count }, endsAt })
    return
  }
  state.dropped.add(addEntity(world, box, { pile: { item, count }, endsAt }).id)
  // The oldest goes first.
  if (state.dropped.size > MAX_DROPPED) removeEntity(world, state.entities.get(state.dropped.values().next().value!)!)
}

/** What does not fit falls at their feet, so a reward is never lost. */
export function give(world: World, entity: Entity, id: string, count: number): void {
  const item = world.rules.items.get(id)
  if (!item) return
  const kept = Math.min(count, roomFor(world.rules, entity.player!, id))
  if (kept > 0) adjust(entity.player!, id, kept)
  if (kept < count) leavePile(world, entity, id, count - kept)
  world.tell(
    entity,
    `You receive: ${nameWithCount(item, count)}.${kept < count ? ' You have no room, so it falls at your feet.' : ''}`,
  )
}

/** From what is carried first, and then from what is worn. */
export function take(world: World, entity: Entity, id: string, count: number): void {
  const player = entity.player!
  let owed = count - (player.inventory.get(id) ?? 0)
  adjust(player, id, -count)
  for (const slot of SLOTS) if (player.equipment[slot] === id && owed-- > 0) delete player.equipment[slot]
  const item = world.rules.items.get(id)
  if (item) world.tell(entity, `You hand over: ${nameWithCount(item, count)}.`)
}

/** Returns whether any of it was taken. */
export function pickUp(world: World, entity: Entity, pile: Entity): boolean {
  const { item, count } = pile.pile!
  const taken = Math.min(count, roomFor(world.rules, entity.player!, item))
  if (taken === 0) return (world.tell(entity, 'You cannot carry any more.'), false)
  adjust(entity.player!, item, taken)
  world.stirred.add(pile)
  if (taken < count) pile.pile = { item, count: count - taken }
  else removeEntity(world, pile)
  world.tell(entity, `You pick up: ${nameWithCount(world.rules.items.get(item)!, taken)}.`)
  return true
}

const carried = ({ rules }: World, { player }: Entity, id: string): Item | undefined =>
  player!.inventory.has(id) ? rules.items.get(id) : undefined

export function drop(world: World, entity: Entity, id: string, wanted: number): void {
  const count = carried(world, entity, id) ? Math.min(wanted, entity.player!.inventory.get(id)!) : 0
  if (count < 1) return
  adjust(entity.player!, id, -count)
  leavePile(world, entity, id, count)
}

export function wear(world: World, entity: Entity, id: string): void {
  const player = entity.player!
  const slot = carried(world, entity, id)?.slot
  if (!slot) return
  adjust(player, id, -1)
  if (takeOff(world, entity, slot)) player.equipment[slot] = id
  else adjust(player, id, 1)
}

/** Returns whether the slot is now empty. */
export function takeOff(world: World, entity: Entity, slot: Slot): boolean {
  const player = entity.player!
  const id = player.equipment[slot]
  if (id === undefined) return true
  if (roomFor(world.rules, player, id) === 0)
    return (world.tell(entity, 'You have no room for what you would take off.'), false)
  delete player.equipment[slot]
  adjust(player, id, 1)
  return true
}

export function consume(world: World, entity: Entity, id: string): void {
  const { health, being } = entity
  const heals = carried(world, entity, id)?.heals
  if (!heals) return
  const gain = health ? Math.min(heals, being!.traits.hitPoints! - health.points) : 0
  if (gain <= 0) return world.tell(entity, 'You are not hurt.')
  health!.points += gain
  adjust(entity.player!, id, -1)
  world.show(entity, { type: 'healed', id: entity.id, amount: gain })
}

export function train(world: World, entity: Entity, id: string, amount: number): void {
  const [player, skill] = [entity.player!, world.rules.skills.get(id)]
  if (!skill || amount <= 0) return
  const before = player.skills.get(id) ?? 0
  player.skills.set(id, Math.min(2 ** 31 - 1, before + amount))
  player.revision++
  const level = levelOf(before + amount)
  if (level > levelOf(before)) world.tell(entity, `Your ${skill.name} is now level ${level}.`)
}

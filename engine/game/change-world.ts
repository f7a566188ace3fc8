import type { WorldChange } from '../build/server-part'
import { boxesOverlap, CHUNK_SIZE, chunkBox, grownBy, type Box } from '../world/coordinates'
import { extentOf } from '../world/polygon'
import { leavePile, MAX_DROPPED } from './play/belongings'
import { refreshPlayer } from './play/players'
import { headFor, rescue } from './play/travel'
import { rulesOf, type Rules } from './rules'
import { removeEntity, type Entity } from './state'
import { reconcileSpawns } from './systems/spawn'
import type { World } from './world'

/** Takes in a new release, or an edit to the draft, between two ticks. Whatever it does not touch carries on. */
export function changeWorld(world: World & { rules: Rules }, { bounds, tiles, gameplay }: WorldChange): void {
  world.tiles.bounds = bounds
  for (const [key, permissions] of tiles) world.tiles.setChunk(key, permissions)
  if (gameplay) {
    const before = world.rules
    world.rules = rulesOf(gameplay)
    reconcileSpawns(world, before)
    reconcilePiles(world)
  }
  // From the south-west tiles of the changed chunks, with a chunk to spare for paths that stray.
  const changed = tiles.length > 0 && grownBy(extentOf(tiles.map(([key]) => chunkBox(key))), 2 * CHUNK_SIZE)
  for (const entity of world.state.entities.values()) {
    if (gameplay && entity.player) refreshPlayer(world, entity)
    rescue(world, entity)
    if (changed) planAgain(world, entity, changed)
  }
}

/** Its way may have closed, or a shorter one opened. */
function planAgain(world: World, entity: Entity, changed: Box): void {
  const { motion, id } = entity
  if (motion && !world.state.planningFar.has(id) && boxesOverlap(changed, extentOf([entity, motion.goal.box])))
    headFor(world, entity, motion.goal, motion.longest)
}

function reconcilePiles(world: World): void {
  const { state, rules } = world
  for (const id of state.dropped) {
    const entity = state.entities.get(id)!
    if (rules.items.has(entity.pile!.item)) continue
    state.dormant.push({ x: entity.x, y: entity.y, ...entity.pile! })
    removeEntity(world, entity)
  }
  for (const pile of state.dormant) if (rules.items.has(pile.item)) leavePile(world, pile, pile.item, pile.count)
  state.dormant = state.dormant.filter(({ item }) => !rules.items.has(item)).slice(-MAX_DROPPED)
}

import { goalAt } from '../../nav/goal'
import { clampToBox } from '../../world/coordinates'
import type { Request } from '../protocol'
import type { Entity } from '../state'
import type { World } from '../world'
import { consume, drop, takeOff, wear } from './belongings'
import { canAttack, canSee } from './senses'
import { choose, hasDialogue } from './talk'
import { endOrder, giveOrder, headFor, steer } from './travel'

/** Control characters, and those that turn the direction of text. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu

/** Nothing in a request is trusted. One that cannot be met changes nothing. */
export function handleRequest(world: World, entity: Entity, request: Request): void {
  const player = entity.player!
  if (request.type === 'say') {
    const text = request.text.replace(UNPRINTABLE, ' ').trim()
    return void (text && world.show(entity, { type: 'said', id: entity.id, text }))
  }
  if (entity.dead) return void ('request' in request && world.answer(entity, request.request, false))

  switch (request.type) {
    case 'walk': {
      // It is the middle of a large player's box that goes to the tile.
      const to = { x: request.x - ((entity.width - 1) >> 1), y: request.y - ((entity.height - 1) >> 1) }
      player.talk = undefined
      giveOrder(world, entity, { type: 'walk', to, request: request.request })
      return headFor(world, entity, goalAt(clampToBox(to, world.tiles.bounds)))
    }
    case 'steer':
      player.talk = undefined
      return steer(world, entity, Math.sign(request.east), Math.sign(request.north))
    case 'attack':
    case 'talk':
    case 'pickUp': {
      const target = world.state.entities.get(request.target)
      const suits = (it: Entity): boolean =>
        request.type === 'attack'
          ? canAttack(entity, it)
          : request.type === 'talk'
            ? hasDialogue(world.rules, it)
            : it.pile !== undefined
      // What is hidden gets the same answer as what does not exist, or asking would be a way to see.
      if (!target || !canSee(world.tiles, entity, target) || !suits(target))
        return world.answer(entity, request.request, false)
      player.talk = undefined
      return giveOrder(world, entity, { ...request })
    }
    case 'stop':
      player.talk = undefined
      return endOrder(world, entity, false)
    case 'choose':
      return choose(world, entity, request.serial, request.index)
    case 'wear':
      return wear(world, entity, request.item)
    case 'takeOff':
      return void takeOff(world, entity, request.slot)
    case 'use':
      return consume(world, entity, request.item)
    case 'drop':
      return drop(world, entity, request.item, request.count)
  }
}

import { gapBetween } from '../../nav/goal'
import { DEFAULT_ATTACK_SECONDS, type EntityKind } from '../../world/catalog'
import { levelOf, type Skill } from '../../world/play/skill'
import type { Rules } from '../rules'
import { leaveSpawn, type Entity } from '../state'
import { chance, roll, ticksIn, type World } from '../world'
import { leavePile, train, wornBy } from './belongings'
import { endOrder } from './travel'

const CORPSE_TICKS = ticksIn(10)
const PLAYER_DEATH_TICKS = ticksIn(4)
const EXPERIENCE_PER_HIT_POINT = 4

export interface Arms {
  damage: number
  armour: number
  minReach: number
  reach: number
  ticks: number
}

/** Every fighter asks at every tick, and a creature's change only with its traits or the rules. */
const knownArms = new WeakMap<EntityKind, { rules: Rules; arms: Arms }>()

/** Its own, with all that it wears worked in. */
export function armsOf(rules: Rules, entity: Entity): Arms {
  if (entity.player) return workOutArms(rules, entity)
  const { traits } = entity.being!
  let known = knownArms.get(traits)
  if (known?.rules !== rules) knownArms.set(traits, (known = { rules, arms: workOutArms(rules, entity) }))
  return known.arms
}

function workOutArms(rules: Rules, entity: Entity): Arms {
  const { traits } = entity.being!
  const worn = wornBy(rules, entity).map((id) => rules.items.get(id)!)
  const total = (field: 'damage' | 'armour'): number =>
    worn.reduce((sum, item) => sum + (item[field] ?? 0), traits[field] ?? 0)
  const weapon = worn.find(({ slot }) => slot === 'weapon')
  const { reach = 1, minReach = 1 } = weapon?.reach ? weapon : traits
  return {
    damage: total('damage'),
    armour: total('armour'),
    reach,
    minReach: Math.min(minReach, reach),
    ticks: ticksIn(weapon?.attackSeconds ?? traits.attackSeconds ?? DEFAULT_ATTACK_SECONDS),
  }
}

const skillsFor = ({ skills }: Rules, { player }: Entity, use: Skill['trainedBy']): [string, Skill][] =>
  player ? [...skills].filter(([, { trainedBy }]) => trainedBy === use) : []

function prowess(rules: Rules, entity: Entity, use: Skill['trainedBy']): number {
  const gain = ([id, { bonus = 0 }]: [string, Skill]): number =>
    (bonus * (levelOf(entity.player!.skills.get(id) ?? 0) - 1)) / 100
  return skillsFor(rules, entity, use).reduce((sum, skill) => sum + gain(skill), 1)
}

export function strike(world: World, attacker: Entity, target: Entity, arms: Arms): void {
  const { rules, state } = world
  const guarding = armsOf(rules, target)
  const style = arms.reach > 1 ? 'ranged' : 'melee'
  const force =
    (roll(world, Math.ceil(arms.damage / 2), arms.damage) * prowess(rules, attacker, style)) /
    prowess(rules, target, 'defence')
  // Rounded at random, or a small bonus to a small number would never count.
  const blow = Math.floor(force + chance(world)) - roll(world, 0, guarding.armour)
  const health = target.health!
  const amount = target.player?.invulnerable ? 0 : Math.min(health.points, Math.max(0, blow))

  attacker.readyAt = state.tick + arms.ticks
  for (const each of [attacker.health, health]) if (each) each.foughtAt = state.tick
  health.points -= amount
  world.show(attacker, { type: style === 'ranged' ? 'shot' : 'swung', id: attacker.id, target: target.id })
  world.show(target, { type: 'hurt', id: target.id, amount })
  for (const [id] of skillsFor(rules, attacker, style)) train(world, attacker, id, amount * EXPERIENCE_PER_HIT_POINT)
  for (const [id] of skillsFor(rules, target, 'defence')) train(world, target, id, amount * EXPERIENCE_PER_HIT_POINT)

  if (health.points === 0) die(world, target)
  else if (target.mind) {
    target.mind.attacker = attacker.id
    target.wakesAt = state.tick
  }
  // A player who is doing nothing else fights back, if that takes no walking.
  else if (target.player && !target.order && !target.player.talk && gapBetween(attacker, target) <= guarding.reach)
    target.order = { type: 'attack', target: attacker.id }
}

function die(world: World, entity: Entity): void {
  const { state, rules } = world
  endOrder(world, entity, false)
  entity.dead = true
  entity.endsAt = state.tick + (entity.player ? PLAYER_DEATH_TICKS : CORPSE_TICKS)
  if (entity.player) {
    entity.player.talk = undefined
    return world.tell(entity, 'You have died.')
  }
  entity.mind = undefined
  leaveSpawn(state, entity)
  const middle = { x: entity.x + (entity.width >> 1), y: entity.y + (entity.height >> 1) }
  for (const loot of entity.being!.traits.loot ?? [])
    if (chance(world) < loot.chance && rules.items.has(loot.item))
      leavePile(world, middle, loot.item, roll(world, loot.least, loot.most))
}

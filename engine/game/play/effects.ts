import type { Condition, Effect } from '../../world/play/effects'
import { levelOf } from '../../world/play/skill'
import type { Rules } from '../rules'
import type { Character, Entity } from '../state'
import type { World } from '../world'
import { countOf, give, nameWithCount, take, train } from './belongings'
import { teleport } from './travel'

export interface Script {
  when?: Condition[]
  effects?: Effect[]
}

function holds(character: Character, condition: Condition): boolean {
  switch (condition.type) {
    case 'flag':
    case 'noFlag':
      return character.flags.has(condition.flag) === (condition.type === 'flag')
    case 'item':
    case 'noItem':
      return countOf(character, condition.item) >= condition.count === (condition.type === 'item')
    case 'skill':
      return levelOf(character.skills.get(condition.skill) ?? 0) >= condition.level
  }
}

/** Its own conditions, and having all that it would take. */
export function unmet(character: Character, { when = [], effects = [] }: Script): Condition[] {
  const taken = new Map<string, number>()
  for (const effect of effects)
    if (effect.type === 'take') taken.set(effect.item, (taken.get(effect.item) ?? 0) + effect.count)
  const implied = [...taken].map(([item, count]): Condition => ({ type: 'item', item, count }))
  return [...when, ...implied].filter((condition) => !holds(character, condition))
}

/** What a player may be told that they lack. Undefined where it is the story's own secret, such as a flag. */
export function describeNeed({ items, skills }: Rules, condition: Condition): string | undefined {
  const item = condition.type === 'item' && items.get(condition.item)
  if (item) return nameWithCount(item, condition.count)
  const skill = condition.type === 'skill' && skills.get(condition.skill)
  return skill ? `${skill.name} ${condition.level}` : undefined
}

/** Returns whether it ran: all of it does, or none. */
export function runScript(world: World, entity: Entity, script: Script): boolean {
  world.stirred.add(entity)
  const player = entity.player!
  if (unmet(player, script).length > 0) return false
  for (const effect of script.effects ?? [])
    switch (effect.type) {
      case 'setFlag':
      case 'clearFlag':
        player.flags[effect.type === 'setFlag' ? 'add' : 'delete'](effect.flag)
        player.revision++
        break
      case 'give':
        give(world, entity, effect.item, effect.count)
        break
      case 'take':
        take(world, entity, effect.item, effect.count)
        break
      case 'experience':
        train(world, entity, effect.skill, effect.amount)
        break
      case 'message':
        world.tell(entity, { type: 'message', text: effect.text })
        break
      case 'teleport':
        teleport(world, entity, effect)
    }
  return true
}

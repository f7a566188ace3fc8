import type { GameClient } from '../game/client'
import type { SeenEntity } from '../game/protocol'
import type { Content } from '../world/content'
import type { Point } from '../world/coordinates'

/** Something that a player may do to what is under the pointer. */
export interface Interaction {
  verb: string
  /** Of whom or what. */
  name?: string
  /** Whom or what it is done to. */
  target?: SeenEntity
  run(): void
}

/** A longer menu would not fit a phone. */
const MOST_TARGETS = 6

export const titleOf = ({ name, count }: SeenEntity): string => (count > 1 ? `${name} × ${count}` : name)

const isAttackable = ({ side, dead, maxHitPoints }: SeenEntity): boolean =>
  maxHitPoints > 0 && !dead && side !== 'friendly'

/** What may be done to an entity without a second thought, the likeliest first. Attacking the harmless is not. */
export function obviousInteractions(client: GameClient, target: SeenEntity): Interaction[] {
  const { id, sort, side, talks, dead } = target
  if (dead || target === client.self) return []
  return [
    side === 'hostile' && isAttackable(target) && act('Attack', target, () => client.attack(id)),
    talks && act('Talk to', target, () => client.talkTo(id)),
    sort === 'item' && act('Pick up', target, () => client.pickUp(id)),
  ].filter((interaction) => interaction !== false)
}

/** All that may be done at a place. The first is what a click does; unless it is obvious, that is to walk. */
export function interactionsAt(
  client: GameClient,
  items: Content['items'],
  entities: SeenEntity[],
  ground: Point | undefined,
): Interaction[] {
  const targets = entities.slice(0, MOST_TARGETS)
  return [
    ...targets.flatMap((target) => obviousInteractions(client, target)),
    ...(ground ? [{ verb: 'Walk here', run: () => void client.walkTo(ground.x, ground.y) }] : []),
    ...targets
      .filter((target) => target.side === 'neutral' && isAttackable(target))
      .map((target) => act('Attack', target, () => client.attack(target.id))),
    ...targets
      .filter((target) => describe(target, items))
      .map((target) => act('Examine', target, () => client.note(`${titleOf(target)}: ${describe(target, items)}`))),
  ]
}

function act(verb: string, target: SeenEntity, run: () => unknown): Interaction {
  return { verb, name: titleOf(target), target, run: () => void run() }
}

/** Empty where there is nothing to say. */
function describe(
  { sort, kind, side, hitPoints, maxHitPoints, equipment }: SeenEntity,
  items: Content['items'],
): string {
  if (sort === 'item') return items.get(kind)?.description ?? ''
  const worn = equipment.flatMap((id) => items.get(id)?.name ?? [])
  return [
    side === 'hostile' && 'Hostile.',
    maxHitPoints > 0 && `${hitPoints} of ${maxHitPoints} hit points.`,
    worn.length > 0 && `Wears: ${worn.join(', ')}.`,
  ]
    .filter(Boolean)
    .join(' ')
}

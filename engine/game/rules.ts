import type { BuiltLine, BuiltSpawn, Gameplay, Trigger } from '../build/gameplay'
import type { EntityKind } from '../world/catalog'
import type { Box } from '../world/coordinates'
import type { Item } from '../world/play/item'
import type { Skill } from '../world/play/skill'
import { extentOf } from '../world/polygon'

/** A build's gameplay, ready to be looked up. Maps, because players send ids, and `constructor` is a key of any object. */
export interface Rules {
  kinds: ReadonlyMap<string, EntityKind>
  items: ReadonlyMap<string, Item>
  skills: ReadonlyMap<string, Skill>
  dialogues: ReadonlyMap<string, BuiltLine[]>
  triggers: (Trigger & { id: string; extent: Box })[]
  spawns: ReadonlyMap<string, BuiltSpawn>
  playerStarts: BuiltSpawn[]
}

/** In the order of the ids, so that a game goes the same way however its build was passed to it. */
const mapOf = <Value>(record: Record<string, Value>): Map<string, Value> =>
  new Map(Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1)))

export function rulesOf({ kinds, items, skills, dialogues, triggers, spawns, playerStarts }: Gameplay): Rules {
  return {
    kinds: mapOf(kinds),
    items: mapOf(items),
    skills: mapOf(skills),
    dialogues: mapOf(dialogues),
    triggers: [...mapOf(triggers)].map(([id, trigger]) => ({ ...trigger, id, extent: extentOf(trigger.points) })),
    spawns: mapOf(spawns),
    playerStarts,
  }
}

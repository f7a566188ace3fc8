import type { EntityKind } from '../catalog'
import type { Content } from '../content'
import type { Line } from './dialogue'
import type { Condition, Effect } from './effects'

/** The collections whose objects may mention an item, a skill or a dialogue, and could do without it. */
export const MENTIONERS = ['entityKinds', 'spawns', 'areas', 'lines'] as const

/** An object of any of those, or a line's choice. */
export type Mentioner = Pick<EntityKind, 'dialogue' | 'equipment' | 'loot'> & Pick<Line, 'when' | 'effects' | 'choices'>

export interface Mention {
  collection: 'items' | 'skills' | 'dialogues'
  id: string
}

/** Its conditions and effects, and those of its choices. */
export const clausesOf = ({ when = [], effects = [], choices = [] }: Mentioner): (Condition | Effect)[] => [
  ...when,
  ...effects,
  ...choices.flatMap(clausesOf),
]

/** A line's `dialogue` is what it is part of, and no mention. */
const speaks = (object: Mentioner): object is { dialogue: string } =>
  object.dialogue !== undefined && !('order' in object)

export function mentionsOf(object: Mentioner): Mention[] {
  const mentions = (object.equipment ?? []).map((id): Mention => ({ collection: 'items', id }))
  for (const row of [...(object.loot ?? []), ...clausesOf(object)])
    if ('item' in row) mentions.push({ collection: 'items', id: row.item })
    else if ('skill' in row) mentions.push({ collection: 'skills', id: row.skill })
  if (speaks(object)) mentions.push({ collection: 'dialogues', id: object.dialogue })
  return mentions
}

/** A copy that mentions whatever `swap` gives for each mention. Where it gives nothing, the row that held it is left out. */
export function withMentions<Holder extends Mentioner>(
  object: Holder,
  swap: (mention: Mention) => string | undefined,
): Holder {
  const swapIn = <Row extends object>(rows: Row[] | undefined): Row[] | undefined =>
    rows?.flatMap((row) => {
      const [field, collection] = 'item' in row ? (['item', 'items'] as const) : (['skill', 'skills'] as const)
      if (!(field in row)) return row
      const id = swap({ collection, id: (row as Record<string, string>)[field] })
      return id === undefined ? [] : { ...row, [field]: id }
    })
  const { equipment, loot, when, effects, choices } = object
  const swapped = {
    ...object,
    ...(speaks(object) && { dialogue: swap({ collection: 'dialogues', id: object.dialogue }) }),
    equipment: equipment && [...new Set(equipment.flatMap((id) => swap({ collection: 'items', id }) ?? []))],
    loot: swapIn(loot),
    when: swapIn(when),
    effects: swapIn(effects),
    choices: choices?.map((choice) => withMentions(choice, swap)),
  }
  return Object.fromEntries(Object.entries(swapped).filter(([, value]) => value !== undefined)) as unknown as Holder
}

export function flagsOf(objects: Iterable<Mentioner>): string[] {
  return [...new Set([...objects].flatMap(clausesOf).flatMap((clause) => ('flag' in clause ? clause.flag : [])))].sort()
}

export const flagsInUse = ({ lines, areas }: Content): string[] => flagsOf([...lines.values(), ...areas.values()])

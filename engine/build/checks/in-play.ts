import type { Content } from '../../world/content'
import { MENTIONERS, type Mentioner } from '../../world/play/mentions'
import { aboutLine, aboutSpawn, tileOf, type About } from './subjects'

export const SCRIPTED = [...MENTIONERS, 'items', 'dialogues'] as const
type Scripted = Pick<Content, (typeof SCRIPTED)[number]>

/** The dialogues that some creature in the world speaks. A fault in any other reaches no player. */
export function spokenDialogues({ spawns, entityKinds }: Pick<Content, 'spawns' | 'entityKinds'>): Set<string> {
  const spoken = new Set<string>()
  for (const spawn of spawns.values()) {
    const kind = entityKinds.get(spawn.kind)
    const dialogue = kind && !kind.player && (spawn.dialogue ?? kind.dialogue)
    if (dialogue) spoken.add(dialogue)
  }
  return spoken
}

/** Every object that may hold conditions, effects or the ids of items, and whether a player could meet it. */
export function* scriptedObjects(world: Scripted): Generator<{ value: Mentioner; inPlay: boolean; about(): About }> {
  const spoken = spokenDialogues(world)
  const spawned = new Set<string>()
  for (const [id, value] of world.spawns) {
    spawned.add(value.kind)
    yield { value, inPlay: true, about: () => aboutSpawn(world, id, value) }
  }
  for (const [id, value] of world.entityKinds)
    yield {
      value,
      inPlay: spawned.has(id),
      about: () => ({ name: value.name, object: { collection: 'entityKinds', id } }),
    }
  for (const [id, value] of world.areas)
    yield {
      value,
      inPlay: true,
      about: () => ({ name: value.name, object: { collection: 'areas', id }, place: tileOf(value.points[0]) }),
    }
  for (const [id, value] of world.lines)
    if (world.dialogues.has(value.dialogue))
      yield { value, inPlay: spoken.has(value.dialogue), about: () => aboutLine(world, id) }
}

import type { Content } from '../content'
import { boxContains, type Box, type Point } from '../coordinates'
import type { Problem } from '../problems'
import { spawnKindOf, spawnTraits } from '../spawn'
import { clausesOf, MENTIONERS, mentionsOf, type Mentioner } from './mentions'

const NOUNS = { items: 'item', skills: 'skill', dialogues: 'dialogue' }

const excerpt = (text: string): string => text.replace(/\s+/g, ' ').replace(/^(.{30}).{2,}/u, '$1…')

type Faulty = (typeof MENTIONERS)[number] | 'dialogues'

function describe(content: Content, collection: Faulty, id: string): { name: string; place?: Point } {
  if (collection === 'lines') {
    const { text, dialogue } = content.lines.get(id)!
    return { name: `The line “${excerpt(text)}” of ${content.dialogues.get(dialogue)!.name}` }
  }
  if (collection === 'spawns') {
    const { name, kind, x, y } = content.spawns.get(id)!
    return { name: name ?? spawnKindOf(content, kind)?.name ?? kind, place: { x, y } }
  }
  const { name } = content[collection].get(id)!
  return { name, place: collection === 'areas' ? content.areas.get(id)!.points[0] : undefined }
}

/** What would not play as its author meant. */
export function findGameplayProblems(content: Content, bounds: Box): Problem[] {
  const problems: Problem[] = []
  function report(collection: Faulty, id: string, fault: string): void {
    const { name, place } = describe(content, collection, id)
    problems.push({ message: `${name} ${fault}.`, object: { collection, id }, mendable: true, ...(place && { place }) })
  }

  const opened = new Set<string>()
  const strays = new Set<string>()
  for (const [id, { dialogue, opens, choices = [], text }] of content.lines) {
    if (opens) opened.add(dialogue)
    if (!content.dialogues.has(dialogue)) {
      strays.add(id)
      const message = `The line “${excerpt(text)}” is part of the dialogue “${dialogue}”, which is missing.`
      problems.push({ message, object: { collection: 'lines', id } })
    } else if (choices.some(({ next }) => next !== undefined && content.lines.get(next)?.dialogue !== dialogue))
      report('lines', id, 'has a choice that leads to a line that is missing')
  }
  for (const id of content.dialogues.keys())
    if (!opened.has(id)) report('dialogues', id, 'has no opening line, so nothing is said')

  for (const collection of MENTIONERS)
    for (const [id, object] of content[collection] as ReadonlyMap<string, Mentioner>) {
      if (collection === 'lines' && strays.has(id)) continue
      const faults = new Set<string>()
      for (const mention of mentionsOf(object))
        if (!content[mention.collection].has(mention.id))
          faults.add(`needs the ${NOUNS[mention.collection]} “${mention.id}”, which is missing`)
      for (const clause of clausesOf(object))
        if (clause.type === 'teleport' && !boxContains(bounds, clause.x, clause.y))
          faults.add(`teleports to (${clause.x}, ${clause.y}), which is outside the world`)
      for (const fault of faults) report(collection, id, fault)
    }

  for (const [id, spawn] of content.spawns) {
    const kind = content.entityKinds.get(spawn.kind)
    if (!kind || kind.player || content.routes.has(spawn.route ?? '')) continue
    if (spawn.waveEvery !== undefined) report('spawns', id, 'comes in waves, but has no route')
    else if (spawnTraits(spawn, kind).behaviour === 'patrol') report('spawns', id, 'patrols, but has no route')
  }
  return problems
}

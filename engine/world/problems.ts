import type { CollectionName, Content } from './content'
import { boxContains, type Box, type Point } from './coordinates'
import { findGameplayProblems } from './play/problems'
import { resolveRenderable } from './renderable'
import type { SceneryIndex } from './scenery-index'
import { spawnKindOf } from './spawn'

/** Something that no tool would make, but that a merge or a script can. The world keeps working around it. */
export interface Problem {
  message: string
  object?: { collection: CollectionName; id: string }
  place?: Point
  /** The object is sound but for a field, so it is to be edited, not deleted. */
  mendable?: boolean
}

export function findProblems(content: Content, index: SceneryIndex, bounds: Box): Problem[] {
  const problems: Problem[] = []
  const report = (collection: CollectionName, id: string, message: string, place?: Point): void =>
    void problems.push({ message, object: { collection, id }, ...(place && { place: { x: place.x, y: place.y } }) })

  if (![...content.spawns.values()].some(({ kind }) => content.entityKinds.get(kind)?.player))
    problems.push({ message: 'There is no player start, so players will join in the middle of the world.' })

  for (const collection of ['sceneryKinds', 'entityKinds', 'items'] as const)
    for (const [id, { name, renderable }] of content[collection])
      if (!resolveRenderable(content.renderables, renderable))
        report(collection, id, `${name} needs the renderable “${renderable}”, which is missing or based on itself.`)

  const namesByCode = new Map<number, string>()
  for (const [id, { name, code }] of [...content.grounds].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const first = namesByCode.get(code)
    if (first === undefined) namesByCode.set(code, name)
    else report('grounds', id, `${name} was given the same code as ${first}, so it is drawn as that. Add it again.`)
  }

  for (const [id, renderable] of content.renderables)
    for (const model of 'models' in renderable ? renderable.models : [])
      if (!model.startsWith('builtin:') && !content.models.has(model))
        report('renderables', id, `The renderable “${id}” needs the model “${model}”, which is missing.`)

  for (const [id, { name, parts }] of content.prefabs)
    for (const kind of new Set(parts.map((part) => part.kind)))
      if (!content.sceneryKinds.has(kind))
        report('prefabs', id, `The prefab ${name} needs the scenery kind “${kind}”, which is missing.`)

  for (const [id, { kind }] of content.scenery) {
    const place = index.get(id)!
    const name = (content.sceneryKinds.get(kind) ?? content.prefabs.get(kind))?.name
    const detached = index.detached.get(id)
    if (!name) report('scenery', id, `The scenery kind “${kind}” is missing.`, place)
    else if (detached === 'cycle') report('scenery', id, `${name} is placed relative to itself.`, place)
    else if (detached === 'orphan') report('scenery', id, `${name} is placed relative to scenery that is gone.`, place)
    else if (!boxContains(bounds, place.x, place.y)) report('scenery', id, `${name} is outside the world.`, place)
  }

  for (const [id, spawn] of content.spawns) {
    const name = spawnKindOf(content, spawn.kind)?.name
    if (!name) report('spawns', id, `The entity kind or item “${spawn.kind}” is missing.`, spawn)
    else if (!boxContains(bounds, spawn.x, spawn.y)) report('spawns', id, `${name} spawns outside the world.`, spawn)
  }
  return [...problems, ...findGameplayProblems(content, bounds)]
}

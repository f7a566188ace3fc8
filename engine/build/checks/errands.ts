import type { Point } from '../../world/coordinates'
import { linesOf } from '../../world/play/dialogue'
import { flowOf } from '../../world/play/dialogue-flow'
import type { Condition, Effect } from '../../world/play/effects'
import { clausesOf } from '../../world/play/mentions'
import { PICK_UP_REACH, TALK_REACH } from '../../world/play/reach'
import { centreOf, extentOf } from '../../world/polygon'
import { spawnTraits } from '../../world/spawn'
import type { CheckedWorld } from './check'
import { canApproach, canMeet, placesInside, placesNear } from './destinations'
import type { Territory } from './ground/territory'
import { ONE_TILE_WALKER } from './spawn-footing'
import { aboutSpawn, tileOf, type About } from './subjects'

export const ERRAND_INPUTS = [
  'spawns',
  'entityKinds',
  'items',
  'dialogues',
  'lines',
  'areas',
  'routes',
  'ground',
] as const
export type ErrandWorld = Pick<CheckedWorld, (typeof ERRAND_INPUTS)[number]>

/** Something that a player is meant to get to. */
export interface Errand {
  verb: 'talk to' | 'pick up' | 'get to' | 'enter'
  about: Required<About>
  /** What it may ask of a player who gets there, and do to them. */
  clauses: (Condition | Effect)[]
  /** The items that it hands over, or is. */
  yields: string[]
  /** A standing place at it, for the player's kind, if there is one. */
  foothold(players: Territory): Promise<Point | undefined>
  canBeRun(players: Territory): Promise<boolean>
}

const given = (clauses: Errand['clauses']): string[] =>
  clauses.flatMap((clause) => (clause.type === 'give' ? clause.item : []))

/** Characters who talk, items, enemies that keep to the ground, and areas. */
export async function errandsIn(world: ErrandWorld): Promise<Errand[]> {
  const { entityKinds, items, dialogues, lines, routes, ground } = world
  const scripts = new Map<string, Errand['clauses']>()
  function scriptOf(dialogue: string): Errand['clauses'] {
    if (!scripts.has(dialogue)) {
      const own = linesOf(lines, dialogue)
      const flow = flowOf(own)
      scripts.set(
        dialogue,
        own.flatMap(([id, line]) => (flow.get(id)!.reached ? clausesOf(line) : [])),
      )
    }
    return scripts.get(dialogue)!
  }

  const errands: Errand[] = []
  for (const [id, spawn] of world.spawns) {
    const kind = entityKinds.get(spawn.kind)
    if (kind ? kind.player : !items.has(spawn.kind)) continue
    const traits = kind && spawnTraits(spawn, kind)
    const talks = dialogues.has(traits?.dialogue ?? '')
    const waves = spawn.waveEvery !== undefined
    const isEnemy = traits?.side === 'hostile' && traits.hitPoints && traits.movement === 'walk' && !waves
    if (traits && !talks && !isEnemy) continue
    // One with no room at all is reported for that.
    const post = await ground.arrival(traits ?? ONE_TILE_WALKER, spawn)
    if (!post) continue
    const route = waves || traits?.behaviour === 'patrol' ? routes.get(spawn.route ?? '') : undefined
    const clauses = talks ? scriptOf(traits!.dialogue!) : []
    errands.push({
      verb: talks ? 'talk to' : traits ? 'get to' : 'pick up',
      about: aboutSpawn(world, id, spawn),
      clauses,
      yields: traits ? given(clauses) : [spawn.kind],
      foothold: ({ ways }) => ways.firstPlaceIn(placesNear({ ...post, width: 1, height: 1 }, 0, ways.mover)),
      canBeRun: (players) =>
        traits
          ? canMeet(ground, players, { traits, post, spawn, route }, talks ? TALK_REACH : 1)
          : canApproach(ground, players, { ...post, width: 1, height: 1 }, PICK_UP_REACH),
    })
  }

  for (const [id, area] of world.areas) {
    const clauses = area.effects?.length ? clausesOf(area) : []
    errands.push({
      verb: 'enter',
      about: { name: area.name, object: { collection: 'areas', id }, place: tileOf(centreOf(extentOf(area.points))) },
      clauses,
      yields: given(clauses),
      foothold: ({ ways }) => ways.firstPlaceIn(...placesInside(area, ways.mover)),
      canBeRun: (players) => players.reaches(...placesInside(area, players.ways.mover)),
    })
  }
  return errands
}

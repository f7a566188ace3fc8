import { boxAround, type Point } from '../../world/coordinates'
import { distance } from '../../world/polygon'
import { overWorld, type Check } from './check'
import { ERRAND_INPUTS, errandsIn, type Errand, type ErrandWorld } from './errands'
import { moverKey } from './ground/ground'
import { pocketAt } from './ground/pocket'
import { Territory } from './ground/territory'
import type { Finding, Fix } from './problem'
import { ONE_TILE_WALKER } from './spawn-footing'
import { inOrder, moveTo } from './subjects'

/** A spawn is offered a move to where players can get, if that is this near. */
const SHORT_MOVE = 8
/** What changes a player's story, so that missing it breaks the game. */
const STORY_EFFECTS = ['setFlag', 'clearFlag', 'give', 'take', 'experience', 'teleport']

/** One for each size and movement of player, from all the starts that have it. */
async function territoriesIn({ spawns, entityKinds, ground }: ErrandWorld): Promise<Territory[]> {
  const territories = new Map<string, Territory>()
  for (const spawn of spawns.values()) {
    const kind = entityKinds.get(spawn.kind)
    const place = kind?.player && (await ground.arrival(kind, spawn))
    if (!place) continue
    if (!territories.has(moverKey(kind))) territories.set(moverKey(kind), new Territory(ground.waysOf(kind)))
    await territories.get(moverKey(kind))!.startAt(place)
  }
  return inOrder(territories).map(([, territory]) => territory)
}

/** Each teleport that can be got to opens up more, whatever its conditions, and that may hold another. */
async function followTeleports({ ground }: ErrandWorld, players: Territory, errands: Errand[]): Promise<void> {
  const waiting = new Set(errands.filter(({ clauses }) => clauses.some(({ type }) => type === 'teleport')))
  for (let before = Infinity; waiting.size < before;) {
    before = waiting.size
    for (const errand of waiting) {
      if (!(await errand.canBeRun(players))) continue
      waiting.delete(errand)
      for (const clause of errand.clauses) {
        const place = clause.type === 'teleport' && (await ground.arrival(players.ways.mover, clause))
        if (place) await players.startAt(place)
      }
    }
  }
}

async function moveOut(
  world: ErrandWorld,
  players: Territory,
  { object, place }: Errand['about'],
): Promise<Fix | undefined> {
  if (object.collection !== 'spawns') return undefined
  const mover = world.entityKinds.get(world.spawns.get(object.id)!.kind) ?? ONE_TILE_WALKER
  await world.ground.load([boxAround(place, SHORT_MOVE + Math.max(mover.width, mover.height))])
  let nearest: Point | undefined
  for (const spot of await players.placesIn(boxAround(place, SHORT_MOVE)))
    if (
      (!nearest || distance(spot, place) < distance(nearest, place)) &&
      world.ground.tiles.canStand(mover, spot.x, spot.y)
    )
      nearest = spot
  return nearest && moveTo(object.id, nearest)
}

export const unreachable: Check = {
  title: 'Out of players’ reach',
  passes: [
    overWorld(ERRAND_INPUTS, async (world) => {
      const territories = await territoriesIn(world)
      if (territories.length === 0) return []
      const errands = await errandsIn(world)
      const missed = new Set(errands)
      for (const players of territories) {
        await followTeleports(world, players, errands)
        for (const errand of missed) if (await errand.canBeRun(players)) missed.delete(errand)
      }

      const wanted = new Set<string>()
      for (const clauses of new Set(errands.map((errand) => errand.clauses)))
        for (const clause of clauses) if (clause.type === 'item' || clause.type === 'take') wanted.add(clause.item)
      for (const errand of errands) if (!missed.has(errand)) for (const item of errand.yields) wanted.delete(item)

      const findings: Finding[] = []
      const [players] = territories
      for (const errand of missed) {
        const { name, ...about } = errand.about
        const foothold = await errand.foothold(players)
        // An area that does nothing, with nowhere to stand in it, is a name for a lake or a cliff.
        if (errand.verb === 'enter' && errand.clauses.length === 0 && !foothold) continue
        const needed = errand.verb === 'pick up' && wanted.has(errand.yields[0])
        const acts = errand.clauses.some(({ type }) => STORY_EFFECTS.includes(type))
        const fix = await moveOut(world, players, errand.about)
        findings.push({
          severity: needed || acts ? 'error' : 'warning',
          message: `No player can ${errand.verb} ${name}${needed ? ', which a quest needs' : ''}.`,
          ...about,
          ...(foothold && { region: (await pocketAt(players.ways, foothold)).boxes }),
          ...(fix && { fix }),
        })
      }
      return findings
    }),
  ],
}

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

/** Those that some line or trigger asks for, and that nothing within reach gives, drops or starts a player with. */
function itemsLacking(
  { spawns, entityKinds }: ErrandWorld,
  errands: Errand[],
  missed: ReadonlySet<Errand>,
): Set<string> {
  const lacking = new Set<string>()
  if (![...missed].some(({ verb }) => verb === 'pick up')) return lacking
  for (const clauses of new Set(errands.map((errand) => errand.clauses)))
    for (const clause of clauses) if (clause.type === 'item' || clause.type === 'take') lacking.add(clause.item)
  for (const errand of errands) if (!missed.has(errand)) for (const item of errand.yields) lacking.delete(item)
  const cutOff = new Set([...missed].map(({ about }) => about.object.id))
  for (const [id, spawn] of spawns) {
    const kind = entityKinds.get(spawn.kind)
    if (!kind || cutOff.has(id)) continue
    const loot = (spawn.loot ?? kind.loot)?.map(({ item }) => item)
    for (const item of (kind.player ? (spawn.equipment ?? kind.equipment) : loot) ?? []) lacking.delete(item)
  }
  return lacking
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

      const wanted = itemsLacking(world, errands, missed)
      const findings: Finding[] = []
      const [players] = territories
      const oneStart = territories.length === 1 && players.starts.length === 1
      const home = missed.size > 0 && oneStart ? await pocketAt(players.ways, players.starts[0]) : undefined
      for (const errand of missed) {
        const { name, ...about } = errand.about
        const foothold = await errand.foothold(players)
        // An area that does nothing, with nowhere to stand in it, is a name for a lake or a cliff.
        if (errand.verb === 'enter' && errand.clauses.length === 0 && !foothold) continue
        const needed = errand.verb === 'pick up' && wanted.has(errand.yields[0])
        const acts = errand.clauses.some(({ type }) => STORY_EFFECTS.includes(type))
        const pocket = foothold && (await pocketAt(players.ways, foothold))
        // Whichever side is shut in shows where the way is barred.
        const shutIn = pocket && !pocket.whole && home?.whole
        const fix = await moveOut(world, players, errand.about)
        findings.push({
          severity: needed || acts ? 'error' : 'warning',
          message: `No player can ${errand.verb} ${name}${needed ? ', which a quest needs' : ''}.${shutIn ? ' Players are shut in where they start.' : ''}`,
          ...about,
          ...(pocket && { region: (shutIn ? home : pocket).boxes }),
          ...(fix && { fix }),
        })
      }
      return findings
    }),
  ],
}

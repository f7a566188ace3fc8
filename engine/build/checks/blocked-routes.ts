import type { Region } from '../../nav/components'
import type { Mover } from '../../nav/tile-map'
import { boxAround, type Point } from '../../world/coordinates'
import { WAYPOINT_REACH } from '../../world/play/reach'
import type { Route } from '../../world/route'
import { spawnTraits } from '../../world/spawn'
import { waypointPlace } from '../compile-gameplay'
import { overWorld, type Check } from './check'
import type { Ground } from './ground/ground'
import { pocketAt } from './ground/pocket'
import { Territory } from './ground/territory'
import type { Finding } from './problem'
import { ONE_TILE_WALKER } from './spawn-footing'
import { aboutSpawn, inOrder, tileOf } from './subjects'

/** The first waypoint that it cannot get to from a standing place. It may go any way round, as it would in the game. */
async function firstBlocked(
  ground: Ground,
  mover: Mover,
  from: Point,
  route: Route,
): Promise<(Pick<Finding, 'place' | 'region'> & { number: number }) | undefined> {
  const ways = ground.waysOf(mover)
  const territory = new Territory(ways)
  await territory.startAt(from)
  for (const [index, point] of route.points.entries()) {
    const goal = waypointPlace(point, mover)
    if (await territory.reaches(boxAround(goal, WAYPOINT_REACH))) continue
    const [own, beyond] = [await pocketAt(ways, from), (await ways.regionAt(goal)) && (await pocketAt(ways, goal))]
    // Whichever side is shut in shows where the way is barred.
    const shown = beyond?.whole || !own.whole ? beyond : own
    return { number: index + 1, place: tileOf(point), ...(shown && { region: shown.boxes }) }
  }
  return undefined
}

export const blockedRoutes: Check = {
  title: 'Blocked route',
  passes: [
    overWorld(['spawns', 'entityKinds', 'items', 'routes'], function* (world) {
      for (const [id, spawn] of world.spawns) {
        const kind = world.entityKinds.get(spawn.kind)
        if (!kind || kind.player || world.routes.has(spawn.route ?? '')) continue
        const waves = spawn.waveEvery !== undefined
        if (!waves && (spawn.behaviour ?? kind.behaviour) !== 'patrol') continue
        const { name, ...about } = aboutSpawn(world, id, spawn)
        yield {
          severity: 'warning',
          message: `${name} ${waves ? 'comes in waves' : 'patrols'}, but has no route.`,
          ...about,
        }
      }
    }),

    overWorld(['spawns', 'entityKinds', 'items', 'routes', 'ground'], async (world) => {
      const { spawns, entityKinds, routes, ground } = world
      const findings: Finding[] = []
      const unwalked = new Map(routes)
      const asked = new Map<Region, Set<string>>()
      for (const [id, spawn] of inOrder(new Map([...spawns].filter(([, { route }]) => routes.has(route ?? ''))))) {
        const [kind, route] = [entityKinds.get(spawn.kind), routes.get(spawn.route!)!]
        const waves = spawn.waveEvery !== undefined
        if (!kind || kind.player || (!waves && spawnTraits(spawn, kind).behaviour !== 'patrol')) continue
        unwalked.delete(spawn.route!)
        const from = await ground.arrival(kind, spawn)
        if (!from) continue
        // Those that walk one route from one region share their fate, and one report.
        const [region, question] = [(await ground.waysOf(kind).regionAt(from))!, `${spawn.route} ${waves}`]
        if (asked.get(region)?.has(question)) continue
        asked.set(region, (asked.get(region) ?? new Set<string>()).add(question))

        const { number, ...where } = (await firstBlocked(ground, kind, from, route)) ?? {}
        if (!number) continue
        const outcome = waves ? 'Its waves would wait there for ever.' : 'Its patrol will leave that out.'
        findings.push({
          severity: waves ? 'error' : 'warning',
          message: `${aboutSpawn(world, id, spawn).name} cannot get to waypoint ${number} of ${route.name}. ${outcome}`,
          object: { collection: 'routes', id: spawn.route! },
          ...where,
        })
      }

      for (const [id, route] of unwalked) {
        const from = await ground.arrival(ONE_TILE_WALKER, tileOf(route.points[0]))
        const { number, ...where } = from
          ? ((await firstBlocked(ground, ONE_TILE_WALKER, from, route)) ?? {})
          : { number: 1, place: tileOf(route.points[0]) }
        const message = `${route.name} cannot be walked as far as waypoint ${number}.`
        if (number) findings.push({ severity: 'warning', message, object: { collection: 'routes', id }, ...where })
      }
      return findings
    }),
  ],
}

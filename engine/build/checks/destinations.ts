import { boxesSeeEachOther } from '../../nav/sight'
import type { Mover } from '../../nav/tile-map'
import type { Area } from '../../world/area'
import type { EntityKind } from '../../world/catalog'
import { boxAround, grownBy, type Box, type Point } from '../../world/coordinates'
import { extentOf, polygonContains } from '../../world/polygon'
import type { Route } from '../../world/route'
import { waypointPlace } from '../compile-gameplay'
import { coveredFrom, type Ground } from './ground/ground'
import { Territory } from './ground/territory'

const boxAt = ({ x, y }: Point, { width, height }: Mover): Box => ({ x, y, width, height })

/** The places from which a mover is within reach of a box of tiles. */
export function placesNear(target: Box, reach: number, mover: Mover): Box {
  const { x, y, width, height } = coveredFrom(grownBy(target, reach), mover)
  return { x: x - mover.width + 1, y: y - mover.height + 1, width, height }
}

/** Whether a player can come within reach of a box of tiles, and see it from there, as talking and picking up need. */
export async function canApproach(ground: Ground, players: Territory, target: Box, reach: number): Promise<boolean> {
  const { mover } = players.ways
  const places = placesNear(target, reach, mover)
  await ground.load([coveredFrom(places, mover)])
  return players.reaches(places, (place) => boxesSeeEachOther(ground.tiles, boxAt(place, mover), target))
}

/** The same for a creature, at its post or anywhere that it strolls or patrols to. */
export async function canMeet(
  ground: Ground,
  players: Territory,
  creature: { traits: EntityKind; post: Point; spawn: Point; route?: Route },
  reach: number,
): Promise<boolean> {
  const { traits, post, spawn, route } = creature
  if (await canApproach(ground, players, boxAt(post, traits), reach)) return true
  const strolls = !route && ['wander', 'chase', 'flee'].includes(traits.behaviour)
  if (!route && !strolls) return false

  const own = new Territory(ground.waysOf(traits))
  await own.startAt(post)
  for (const place of route?.points.map((point) => waypointPlace(point, traits)) ?? [])
    if ((await own.reaches(boxAround(place, 0))) && (await canApproach(ground, players, boxAt(place, traits), reach)))
      return true
  if (!strolls) return false

  // Most often no player comes anywhere near, which one question settles.
  const { range } = traits
  const { mover } = players.ways
  const around = placesNear(boxAt(spawn, traits), range + reach, mover)
  if (!(await players.reaches(around))) return false
  await ground.load([coveredFrom(around, mover)])
  const haunts = await own.placesIn(boxAround(spawn, range))
  const inRange = new Set(haunts.filter(({ x, y }) => (x - spawn.x) ** 2 + (y - spawn.y) ** 2 <= range ** 2).map(keyOf))
  return players.reaches(around, (place) => {
    const player = boxAt(place, mover)
    for (let y = place.y - reach - traits.height + 1; y < place.y + mover.height + reach; y++)
      for (let x = place.x - reach - traits.width + 1; x < place.x + mover.width + reach; x++) {
        if (!inRange.has(keyOf({ x, y }))) continue
        const box = boxAt({ x, y }, traits)
        if (boxesSeeEachOther(ground.tiles, player, box)) return true
      }
    return false
  })
}

const keyOf = ({ x, y }: Point): number => y * 2 ** 20 + x

/** The places from which a mover's middle may be in the area, and the test of whether it is. */
export function placesInside({ points }: Area, { width, height }: Mover): [Box, (place: Point) => boolean] {
  const extent = extentOf(points)
  const [x, y] = [Math.floor(extent.x - width / 2), Math.floor(extent.y - height / 2)]
  return [
    { x, y, width: Math.ceil(extent.width) + 2, height: Math.ceil(extent.height) + 2 },
    (place) => polygonContains(points, { x: place.x + width / 2, y: place.y + height / 2 }),
  ]
}

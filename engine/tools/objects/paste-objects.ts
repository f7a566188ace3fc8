import { relativeTo, tidy, tidyPlacing } from '../../draft/attachment'
import type { ObjectChange } from '../../draft/edit'
import type { PlacedCollection } from '../../world/content'
import { boxContains, type Box, type Point } from '../../world/coordinates'
import { randomId } from '../../world/ids'
import { centreOf, extentOf, tilesBetween } from '../../world/polygon'
import { placeableName } from '../../world/prefab'
import { spawnBox, spawnKindOf } from '../../world/spawn'
import type { ToolContext } from '../tool'
import { housing } from './buildings'
import type { Clipboard } from './clipboard'
import { land, type Landing } from './landing'
import { OUTSIDE, whyNotThere } from './refusal'

/** A copy's objects at their places in the world, still under their old ids, each with why it is left out, if it is. */
export type Landed = { [Name in PlacedCollection]: (Clipboard[Name][number] & { refusal?: string })[] }

export const lacks = ({ names }: Clipboard, key: string): string =>
  `This world has no “${names[key] ?? key.slice(key.indexOf('/') + 1)}”.`

const holdsAll = ({ x, y, width, height }: Box, points: Point[]): boolean =>
  points.every((point) => point.x >= x && point.y >= y && point.x <= x + width && point.y <= y + height)

export function landObjects({ draft, layers }: ToolContext, copy: Clipboard, landing: Landing): Landed {
  const { content } = draft
  const { bounds } = draft.terrain
  const refusals = new Map<string | undefined, string | undefined>()
  const drawn = (collection: PlacedCollection, points: Point[]): { points: Point[]; refusal?: string } => ({
    points,
    refusal: layers.whyClosed(collection) ?? (holdsAll(bounds, points) ? undefined : OUTSIDE),
  })
  const landAll = (points: Point[], snap: (value: number) => number): Point[] =>
    points.map((point) => land(landing, point)).map(({ x, y }) => ({ x: snap(x), y: snap(y) }))

  return {
    scenery: copy.scenery.map((copied) => {
      const { x, y } = land(landing, { x: copied.x + 0.5, y: copied.y + 0.5 })
      const piece = {
        ...copied,
        ...tidyPlacing({ x: x - 0.5, y: y - 0.5, rotation: copied.rotation + landing.rotation }),
      }
      const missing = placeableName(content, piece.kind) ? undefined : lacks(copy, `scenery/${piece.kind}`)
      // Furniture stays away with a house that is refused, but is not lost with one that this world lacks.
      const refusal = layers.whyClosed('scenery') ?? refusals.get(piece.parent) ?? whyNotThere(draft, piece)
      refusals.set(piece.id, refusal)
      return { ...piece, refusal: missing ?? refusal }
    }),
    spawns: copy.spawns.map((copied) => {
      // A spawn's tiles do not turn with it, so it is its middle that is carried over.
      const box = spawnBox(content.entityKinds, copied)
      const middle = land(landing, centreOf(box))
      const [x, y] = [Math.round(middle.x - box.width / 2), Math.round(middle.y - box.height / 2)]
      const inside = boxContains(bounds, x, y) && boxContains(bounds, x + box.width - 1, y + box.height - 1)
      const missing = spawnKindOf(content, copied.kind) ? undefined : lacks(copy, `spawns/${copied.kind}`)
      const refusal = missing ?? layers.whyClosed('spawns') ?? (inside ? undefined : OUTSIDE)
      return { ...copied, ...tidyPlacing({ x, y, rotation: copied.rotation + landing.rotation }), refusal }
    }),
    areas: copy.areas.map((area) => ({ ...area, ...drawn('areas', landAll(area.points, tidy)) })),
    routes: copy.routes.map((route) => ({
      ...route,
      ...drawn(
        'routes',
        landAll(route.points, (value) => Math.floor(value) + 0.5),
      ),
    })),
  }
}

export const refusalsOf = (landed: Landed): string[] =>
  Object.values(landed).flatMap((objects) => objects.flatMap(({ refusal }) => refusal ?? []))

/** Makes all that is not refused, under new ids. With `housed`, what lands inside a building follows it. */
export function putLanded({ draft, layers }: ToolContext, landed: Landed, housed: boolean): ObjectChange[] {
  const kept = <Copied extends { id: string; refusal?: string }>(objects: Copied[]): [id: string, copied: Copied][] =>
    objects.filter(({ refusal }) => !refusal).map((copied) => [randomId(), copied])
  const put = (
    collection: PlacedCollection,
    id: string,
    { id: _, refusal, ...value }: Record<string, unknown>,
  ): ObjectChange => ({
    op: 'put',
    collection,
    id,
    value: { ...value, layer: layers.active },
  })
  const [scenery, routes] = [kept(landed.scenery), kept(landed.routes)]
  const routeIds = new Map(routes.map(([id, route]) => [route.id, id]))
  const { x, y, width, height } = extentOf(scenery.map(([, piece]) => piece))
  const inBuilding =
    housed && scenery.length > 0 && housing(draft, tilesBetween({ x, y }, { x: x + width, y: y + height }))
  /** Only those that came before, so that no clipboard can make a cycle. */
  const leaders = new Map<string | undefined, Landed['scenery'][number]>()

  return [
    ...scenery.map(([id, { parent, ...piece }]) => {
      const leader = leaders.get(parent)
      leaders.set(piece.id, { ...piece, id })
      if (leader) return put('scenery', id, { ...piece, ...relativeTo(leader, piece), parent: leader.id })
      return put('scenery', id, inBuilding ? inBuilding(piece) : piece)
    }),
    ...kept(landed.spawns).map(([id, { route = '', ...spawn }]) =>
      put('spawns', id, {
        ...spawn,
        route: routeIds.get(route) ?? (draft.content.routes.has(route) ? route : undefined),
      }),
    ),
    ...kept(landed.areas).map(([id, area]) => put('areas', id, area)),
    ...routes.map(([id, route]) => put('routes', id, route)),
  ]
}

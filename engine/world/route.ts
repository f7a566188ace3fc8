import { z } from 'zod'
import { MAX_POINTS } from './area'
import { nameSchema } from './catalog'
import { boxesOverlap, grownBy, type Box, type Point } from './coordinates'
import { layerField } from './layer'
import { distanceToPath, extentOf } from './polygon'
import { propertiesField } from './properties'
import { pointSchema } from './scenery'

export const keepClearSchema = z.number().min(0).max(32).meta({
  title: 'Keep clear',
  unit: 'm',
  step: 0.5,
  description: 'The width of the strip along it that placing and scattering leave free.',
})

export const routeSchema = z.object({
  name: nameSchema,
  keepClear: keepClearSchema,
  loop: z.boolean().optional().meta({ title: 'Loop', description: 'The last waypoint leads back to the first.' }),
  /** Waypoints, each in the middle of its tile. */
  points: z.array(pointSchema).min(2).max(MAX_POINTS),
  properties: propertiesField,
  layer: layerField,
})
export type Route = z.infer<typeof routeSchema>

export const pathOf = ({ points, loop }: Route): Point[] => (loop ? [...points, points[0]] : points)

/** An edited route is a new object, so these are never stale. */
const extents = new WeakMap<Route, Box>()

/** Those whose keep-clear strips might reach into the box. */
export function routesNear(routes: Iterable<Route>, box: Box): Route[] {
  return [...routes].filter((route) => {
    if (!extents.has(route)) extents.set(route, grownBy(extentOf(route.points), route.keepClear / 2))
    return route.keepClear > 0 && boxesOverlap(extents.get(route)!, box)
  })
}

/** The first route whose keep-clear strip holds the middle of one of the tiles. */
export function routeOver(routes: Iterable<Route>, tiles: readonly Point[]): Route | undefined {
  const middles = tiles.map(({ x, y }) => ({ x: x + 0.5, y: y + 0.5 }))
  return routesNear(routes, grownBy(extentOf(middles), 1)).find((route) => {
    const path = pathOf(route)
    return middles.some((middle) => distanceToPath(middle, path) < route.keepClear / 2)
  })
}

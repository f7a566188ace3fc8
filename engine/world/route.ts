import { z } from 'zod'
import { MAX_POINTS } from './area'
import { nameSchema } from './catalog'
import type { Point } from './coordinates'
import { layerField } from './layer'
import { distanceToPath } from './polygon'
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
  layer: layerField,
})
export type Route = z.infer<typeof routeSchema>

export const pathOf = ({ points, loop }: Route): Point[] => (loop ? [...points, points[0]] : points)

/** The first route whose keep-clear strip holds the middle of one of the tiles. */
export function routeOver(routes: Iterable<Route>, tiles: readonly Point[]): Route | undefined {
  for (const route of routes) {
    const path = pathOf(route)
    if (tiles.some(({ x, y }) => distanceToPath({ x: x + 0.5, y: y + 0.5 }, path) < route.keepClear / 2)) return route
  }
  return undefined
}

import type { Box } from '@/engine/world/coordinates'
import type { Orbit } from '@/engine/world/orbit'
import { centreOf } from '@/engine/world/polygon'

const queryOf = (parts: Record<string, string | undefined>): string =>
  Object.entries(parts)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${encodeURIComponent(value).replace('%3A', ':')}`))
    .join('&')

export const changesPath = (world: string, before: string | undefined, after: string): string =>
  `/worlds/${world}/changes?${queryOf({ before, after })}`

/** With no `before`, it only opens `after`. `draft` is the one that the view leads back to. */
export const compareLink = (world: string, before: string | undefined, after: string, draft?: string): string =>
  `/worlds/${world}?${queryOf({ draft: draft === world ? undefined : draft, at: after, against: before })}`

/** A camera that holds the box, with a little of what is around it. */
export function orbitOver(box: Box, elevation: number): Orbit {
  const { x, y } = centreOf(box)
  return { target: [x, y, elevation], yaw: 0, pitch: 48, distance: 14 + 1.3 * Math.hypot(box.width, box.height) }
}

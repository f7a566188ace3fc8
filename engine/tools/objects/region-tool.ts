import { clampToBox, grownBy, type Box, type Point } from '../../world/coordinates'
import { distance, outlineOf, tilesBetween } from '../../world/polygon'
import type { Preview } from '../../world/preview'
import { DEFAULT_REACH } from '../sketch'
import type { Tool } from '../tool'
import { MAX_REGION_SIDE } from './clipboard'

function showRegion(region: Box | undefined): Preview {
  if (!region) return {}
  const { width, height } = region
  const limit = Math.max(width, height) === MAX_REGION_SIDE ? ` · at most ${MAX_REGION_SIDE} a side` : ''
  return {
    lines: [{ points: outlineOf(region), closed: true, tone: 'chosen' }],
    caption: `${width} × ${height} tiles${limit}`,
  }
}

export const regionTool: Tool = {
  label: 'Region',
  keys: ['Y'],
  hint: `Drag a rectangle, up to ${MAX_REGION_SIDE} tiles a side, then copy its ground and objects with Ctrl+C. A click clears it.`,
  forReviewers: true,
  options: [],
  preview: ({ region }) => showRegion(region),
  press(context, { ground: start, reach = DEFAULT_REACH }) {
    if (!start) return undefined
    const tileAt = ({ x, y }: Point): Point =>
      clampToBox({ x: Math.floor(x), y: Math.floor(y) }, context.draft.terrain.bounds)
    const first = tileAt(start)
    const room = grownBy({ ...first, width: 1, height: 1 }, MAX_REGION_SIDE - 1)
    let region: Box | undefined
    return {
      move({ ground }) {
        if (ground && (region || distance(ground, start) > reach))
          region = tilesBetween(first, clampToBox(tileAt(ground), room))
      },
      preview: () => showRegion(region),
      release: () => (context.region = region),
      cancel: () => undefined,
    }
  },
}

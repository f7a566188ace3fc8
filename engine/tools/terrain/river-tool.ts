import { changeSettings } from '../../draft/settings-edits'
import { rasterise } from '../../draft/raster'
import { settingsOf } from '../../world/content'
import { smoothstep } from '../../world/smoothstep'
import { cornerHeight, type Terrain } from '../../world/terrain'
import { shapeCorridor, stripAlong } from './corridor'
import { inMetres } from './metres'
import { splineTool, TILE_REACH, type Course } from './spline-tool'

/** Metres from a new water level up to the lowest bank. */
const FREEBOARD = 0.4
/** How a bank climbs from the waterline. A level one would give a ragged shore. */
const SHORE_GRADE = 0.35

function levelBelowBanks(terrain: Terrain, { line, reach }: Course): number {
  const { boxes, covers } = stripAlong(line, reach, terrain.bounds)
  const lowest = boxes
    .map((box) => rasterise(Float32Array, box, (x, y) => (covers(x, y) ? cornerHeight(terrain, x, y)! : Infinity)))
    .reduce((least, heights) => heights.reduce((a, b) => Math.min(a, b), least), Infinity)
  return Math.floor(lowest / 10 - FREEBOARD * 100) / 100
}

export const riverTool = splineTool({
  label: 'River',
  keys: ['Shift+D'],
  hint: 'Click along its course, and drag any point to adjust it. Double-click or press Enter to dig it.',
  options: ['riverWidth', 'riverDepth', 'riverVerge', 'riverGround'],
  section: ({ riverWidth, riverVerge, riverGround }) => ({
    width: riverWidth,
    verge: riverVerge,
    ground: riverGround,
    margin: 1,
  }),
  shape(context, gesture, course, strip) {
    const { draft } = context
    const { line, reach, options } = course
    const existing = settingsOf(draft.content).waterLevel
    const waterLevel = existing ?? levelBelowBanks(draft.terrain, course)
    if (existing === undefined) {
      gesture.change([changeSettings(draft, { waterLevel })])
      context.tell(
        `The world was dry, so it now has water at ${inMetres(waterLevel)}. Any lower ground is under it too.`,
      )
    }
    const half = options.riverWidth / 2
    shapeCorridor(
      gesture,
      draft.terrain,
      line,
      reach,
      line.map(() => waterLevel),
      (away, ground, level) => {
        const bed = away < half ? options.riverDepth * ((away / half) ** 2 - 1) : (away - half) * SHORE_GRADE
        // It only ever digs, so it runs out into a lake or the sea without silting that up.
        return [Math.min(ground, level + bed), 1 - smoothstep(half + TILE_REACH, reach, away)]
      },
    )
    return strip
  },
})

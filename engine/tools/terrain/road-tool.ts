import { settingsOf } from '../../world/content'
import { smoothstep } from '../../world/smoothstep'
import { heightAt } from '../../world/terrain'
import { shapeCorridor } from './corridor'
import { splineTool, TILE_REACH } from './spline-tool'

/** Metres that a road keeps above the water. */
const FREEBOARD = 0.3
/** Over this depth of water it fades out, unless it is a causeway. */
const SHALLOWS = 0.5

/** A bell-shaped mean. Past each end the levels are mirrored and turned over, so both ends, and an even slope, stay put. */
function eased(levels: number[], steps: number): number[] {
  const last = levels.length - 1
  const reach = Math.min(last, Math.round(steps))
  const at = (index: number): number =>
    index < 0
      ? 2 * levels[0] - levels[-index]
      : index > last
        ? 2 * levels[last] - levels[2 * last - index]
        : levels[index]
  return levels.map((_, index) => {
    let [sum, total] = [0, 0]
    for (let away = -reach; away <= reach; away++) {
      const weight = 1 - smoothstep(0, reach + 1, Math.abs(away))
      sum += weight * at(index + away)
      total += weight
    }
    return sum / total
  })
}

export const roadTool = splineTool({
  label: 'Road',
  keys: ['D'],
  hint: 'Click along its course, and drag any point to adjust it. Double-click or press Enter to lay it.',
  options: ['roadWidth', 'roadVerge', 'roadEasing', 'roadGround', 'roadCauseway'],
  section: ({ roadWidth, roadVerge, roadGround }) => ({ width: roadWidth, verge: roadVerge, ground: roadGround }),
  shape({ draft: { terrain, content } }, gesture, { line, reach, options }, strip) {
    const { waterLevel = -Infinity } = settingsOf(content)
    const heights = line.map(({ x, y }) => Math.max(waterLevel + FREEBOARD, heightAt(terrain, x, y)!))
    shapeCorridor(gesture, terrain, line, reach, eased(heights, options.roadEasing), (away, ground, level) => {
      const dry = options.roadCauseway ? 1 : 1 - smoothstep(0, SHALLOWS, waterLevel - ground)
      return [level, dry * (1 - smoothstep(options.roadWidth / 2 + TILE_REACH, reach, away))]
    })
    return { ...strip, covers: (x, y) => strip.covers(x, y) && heightAt(terrain, x + 0.5, y + 0.5)! >= waterLevel }
  },
})

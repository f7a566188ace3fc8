import { createNoise2D } from 'simplex-noise'
import { cornersUnder, weightAt } from '../../draft/brushes'
import { rasterise, readHeights } from '../../draft/raster'
import { seededRandom, seedFromText } from '../../world/random'
import { heightAt } from '../../world/terrain'
import { runRaindrop, slump, type Plot } from './erosion'
import { blendShare, sculptingTool } from './sculpt'

/** On each square metre in a second, at full strength and rain. */
const RAINDROPS = 2
/** About how many metres apart the gullies run. */
const GULLY_SPACING = 10

const grainNoise = createNoise2D(seededRandom(1))

export const erodeTool = sculptingTool({
  label: 'Erode',
  keys: ['U'],
  hint: 'Hold over a slope to weather it: rain cuts gullies, and cliffs slump into scree. Shift smooths.',
  options: ['erosionRain', 'erosionSlope'],
  brush(context, start) {
    const { terrain } = context.draft
    // The height is in the seed so that a second click on one spot rains on other places.
    const random = seededRandom(seedFromText(`${start.x} ${start.y} ${heightAt(terrain, start.x, start.y)}`))
    return (dab, seconds) => {
      const { strength, erosionRain, erosionSlope } = context.options
      const box = cornersUnder(dab, terrain.bounds)
      const millimetres = readHeights(terrain, box)
      // Counted from a corner of its own, since 32-bit floats would lose the millimetres of high ground.
      const before = rasterise(Float32Array, box, (_x, _y, index) => (millimetres[index] - millimetres[0]) / 1000)
      const exposure = rasterise(Float32Array, box, (x, y) => weightAt(dab, x, y))
      const grain = rasterise(Float32Array, box, (x, y) => grainNoise(x / GULLY_SPACING, y / GULLY_SPACING))
      const plot: Plot = { width: box.width, height: box.height, heights: before.slice(), exposure, grain }

      // Under a small brush the drops have short runs, so it takes more of them.
      const drops = RAINDROPS * Math.PI * dab.radius * Math.max(16, dab.radius) * erosionRain * strength * seconds
      for (let left = Math.floor(drops + random()); left > 0; left--) {
        const [away, bearing] = [dab.radius * Math.sqrt(random()), 2 * Math.PI * random()]
        runRaindrop(plot, { x: dab.x - box.x + away * Math.cos(bearing), y: dab.y - box.y + away * Math.sin(bearing) })
      }
      slump(plot, Math.tan((erosionSlope * Math.PI) / 180), blendShare(strength, seconds * 2))

      const deltas = rasterise(Int32Array, box, (_x, _y, index) =>
        Math.round((plot.heights[index] - before[index]) * 1000),
      )
      return deltas.some((delta) => delta !== 0) ? { kind: 'add', box, deltas } : undefined
    }
  },
})

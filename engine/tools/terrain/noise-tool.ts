import { createNoise2D } from 'simplex-noise'
import { cornersUnder, weightAt } from '../../draft/brushes'
import { rasterise } from '../../draft/raster'
import { layeredNoise } from '../../world/landscape/noise'
import { seededRandom } from '../../world/random'
import { sculptingTool } from './sculpt'

export const noiseTool = sculptingTool({
  label: 'Noise',
  keys: ['N'],
  hint: 'Hold or drag to roughen the ground. Ctrl turns the pattern over, Shift smooths.',
  options: ['noiseSize', 'noiseSeed'],
  brush(context) {
    const { noiseSize, noiseSeed } = context.options
    const noise = createNoise2D(seededRandom(noiseSeed))
    // Simplex noise has a bump about every 1.4 units, and an octave finer than the grid would only be spikes.
    const scale = 1.4 / noiseSize
    const octaves = noiseSize >= 24 ? 3 : noiseSize >= 8 ? 2 : 1
    return (dab, seconds, { ctrl }) => {
      const millimetres = 600 * noiseSize * context.options.strength * seconds
      const box = cornersUnder(dab, context.draft.terrain.bounds)
      const deltas = rasterise(Int32Array, box, (x, y) => {
        const weight = weightAt(dab, x, y)
        const rise =
          weight && Math.round(millimetres * weight * layeredNoise(noise, x * scale, y * scale, octaves, 0.35))
        return ctrl ? -rise : rise
      })
      return { kind: 'add', box, deltas }
    }
  },
})

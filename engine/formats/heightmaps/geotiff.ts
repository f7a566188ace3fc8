import { decoding } from '../report'
import type { WorldFormat } from '../world-format'
import { elevationWorld } from './elevation-world'
import { imageOptions, type ImageOptions } from './options'

export const geoTiff: WorldFormat<ImageOptions> = {
  description: 'a GeoTIFF',
  names: /\.(geo)?tiff?$/i,
  importOptions: imageOptions,
  async read(source) {
    // Its library takes longer to load than most files take to read.
    const { readTiff } = await import('./read-tiff')
    const bytes = await source.files.read(source.main)
    return elevationWorld(await decoding(source.main, () => readTiff(bytes, source)), source)
  },
}

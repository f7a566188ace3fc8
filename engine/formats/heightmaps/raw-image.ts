import { DEFAULT_HEIGHT_RANGE } from '../../world/landscape/heightmap'
import type { Import, WorldFormat } from '../world-format'
import { elevationOf, rangeOf, type Elevation } from './elevation'
import { elevationWorld } from './elevation-world'
import { notesFile, readNotes } from './image-notes'
import { imageExportOptions, rawOptions, type HeightExportOptions, type ImageOptions, type RawLayout } from './options'
import { rawLayoutOf, samplesOf } from './raw-layout'
import { sixteenBits, worldHeights } from './world-heights'

const FULL_SCALE = { uint8: 255, uint16: 0xffff, float32: 1 }

export const rawImage: WorldFormat<ImageOptions & RawLayout, HeightExportOptions> = {
  description: 'a RAW heightmap',
  names: /\.(raw|r8|r16|r32)$/i,
  importOptions: rawOptions,
  read: async (source) => elevationWorld(await readElevation(source), source),
  extensions: ['.r16', '.raw'],
  exportOptions: imageExportOptions,
  async *write(world, read, job) {
    const heights = await worldHeights(world, read, job)
    const { samples, heightRange } = sixteenBits(heights, job)
    const view = new DataView(new ArrayBuffer(samples.length * 2))
    samples.forEach((sample, index) => view.setUint16(index * 2, sample, true))
    const rawSize = { columns: heights.corners.width, rows: heights.corners.height }
    yield { path: job.name, bytes: new Uint8Array(view.buffer) }
    yield notesFile(job.name, { heightRange, rawSize, sampleType: 'uint16', byteOrder: 'little' })
  },
}

async function readElevation(source: Import<ImageOptions & RawLayout>): Promise<Elevation> {
  const { files, main, options, warn } = source
  const bytes = await files.read(main)
  const given = { ...(await readNotes(source)), ...options }
  const { rawSize, sampleType, byteOrder } = rawLayoutOf(bytes, main, given)
  const { columns, rows } = rawSize
  if (!given.rawSize || (!given.byteOrder && sampleType !== 'uint8'))
    warn(
      `${main} was read as ${columns} × ${rows} samples of ${sampleType}${sampleType === 'uint8' ? '' : `, ${byteOrder}-endian`}.`,
    )

  const elevation = elevationOf(columns, rows, samplesOf(bytes, sampleType, byteOrder).at)
  const own = rangeOf(elevation.metres)
  // Floats from 0 to 1 are shares of a range, and any others are metres.
  if (sampleType === 'float32' && (own.min < 0 || own.max > 1)) return elevation
  const { min, max } = given.heightRange ?? DEFAULT_HEIGHT_RANGE
  const step = (max - min) / FULL_SCALE[sampleType]
  elevation.metres.forEach((sample, index, metres) => (metres[index] = min + sample * step))
  return sampleType === 'float32' ? elevation : { ...elevation, step, terraced: sampleType === 'uint8' }
}

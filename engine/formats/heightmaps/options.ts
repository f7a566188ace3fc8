import { z } from 'zod'
import { regionField, sideField } from '../region'

const metres = z.number().min(-100_000).max(100_000)

export const heightRangeSchema = z
  .object({ min: metres.meta({ title: 'Lowest', unit: 'm' }), max: metres.meta({ title: 'Highest', unit: 'm' }) })
  .refine(({ min, max }) => max > min, 'the highest must be above the lowest')

const heightRange = heightRangeSchema.optional().meta({
  title: 'Height range',
  description: 'The metres of an image’s lowest and highest possible sample.',
})

export const elevationOptions = z.object({
  size: z
    .object({
      width: sideField.meta({ title: 'Width', unit: 'tiles' }),
      height: sideField.meta({ title: 'Depth', unit: 'tiles' }),
    })
    .optional()
    .meta({ title: 'Size', description: 'Resamples the heights to this many tiles.' }),
  spacing: z.number().min(0.001).max(1000).optional().meta({
    title: 'Spacing',
    unit: 'm',
    unset: 1,
    description: 'Resamples the heights, with the file’s samples this many metres apart.',
  }),
  heightScale: z
    .number()
    .min(-100_000)
    .max(100_000)
    .optional()
    .meta({ title: 'Height scale', unit: '×', unset: 1, description: 'Multiplies every height.' }),
  heightOffset: metres.optional().meta({
    title: 'Height offset',
    unit: 'm',
    unset: 0,
    description: 'Metres to add to every height, after scaling.',
  }),
  smooth: z.boolean().optional().meta({
    title: 'Smooth terraces',
    description: 'Turns the steps of a heightmap of 8 bits, or of whole metres, into slopes.',
  }),
  plant: z
    .boolean()
    .optional()
    .meta({ title: 'Plant trees, bushes and rocks', description: 'Covers the land as the generator would.' }),
})
export type ElevationOptions = z.infer<typeof elevationOptions>

export const imageOptions = z.object({ heightRange, ...elevationOptions.shape })
export type ImageOptions = z.infer<typeof imageOptions>

export const pngOptions = imageOptions.extend({
  encoding: z
    .enum(['grey', 'terrarium', 'terrain-rgb'])
    .optional()
    .meta({
      title: 'Encoding',
      unset: 'Detected',
      labels: { 'terrain-rgb': 'Terrain-RGB' },
      description: 'How a colour PNG holds its heights.',
    }),
})
export type PngOptions = z.infer<typeof pngOptions>

const samplesASide = z.int().min(1).max(1_000_000)

export const rawLayoutSchema = z.object({
  rawSize: z
    .object({ columns: samplesASide.meta({ title: 'Columns' }), rows: samplesASide.meta({ title: 'Rows' }) })
    .optional()
    .meta({ title: 'Samples', unset: 'Detected', description: 'How many samples a RAW file has each way.' }),
  sampleType: z
    .enum(['uint8', 'uint16', 'float32'])
    .optional()
    .meta({
      title: 'Sample type',
      unset: 'Detected',
      labels: { uint8: '8 bits', uint16: '16 bits', float32: '32-bit floats' },
      description: 'What each sample of a RAW file is.',
    }),
  byteOrder: z
    .enum(['little', 'big'])
    .optional()
    .meta({
      title: 'Byte order',
      unset: 'Detected',
      labels: { little: 'Little-endian (Windows)', big: 'Big-endian (Mac)' },
      description: 'Which end of a sample comes first in a RAW file.',
    }),
})
export type RawLayout = z.infer<typeof rawLayoutSchema>

export const rawOptions = imageOptions.extend(rawLayoutSchema.shape)

export const gridExportOptions = z.object({ region: regionField })
export const imageExportOptions = gridExportOptions.extend({ heightRange })
export type HeightExportOptions = z.infer<typeof imageExportOptions>

import { encode, type DecodedPng } from 'fast-png'
import { FormatError } from '../../world/binary'
import { DEFAULT_HEIGHT_RANGE } from '../../world/landscape/heightmap'
import { decodePng, greyOf } from '../png-heightmap'
import { AmbiguousImport, type Import, type WorldFormat } from '../world-format'
import { checkSize, elevationOf, elevationOfImage, rangeOf, type Elevation } from './elevation'
import { elevationWorld } from './elevation-world'
import { notesFile, readNotes } from './image-notes'
import { imageExportOptions, pngOptions, type HeightExportOptions, type PngOptions } from './options'
import { sixteenBits, worldHeights } from './world-heights'

/** Each holds a height in the 24 bits of a colour. */
const PACKINGS = {
  terrarium: { label: 'Terrarium', step: 1 / 256, lowest: -32_768 },
  'terrain-rgb': { label: 'Terrain-RGB', step: 0.1, lowest: -10_000 },
}
type Packing = keyof typeof PACKINGS

/** In metres, with room to spare. */
const ON_EARTH = { min: -12_000, max: 9000 }
/** A pixel whose channels differ by no more than this is grey that has been through a lossy format. */
const NEARLY_GREY = 12
/** Metres from one sample to the next, on average. A picture that only happens to decode is rougher. */
const LAND_ROUGHNESS = 60

export const pngImage: WorldFormat<PngOptions, HeightExportOptions> = {
  description: 'a PNG heightmap',
  names: /\.png$/i,
  importOptions: pngOptions,
  read: async (source) => elevationWorld(await readElevation(source), source),
  extensions: ['.png'],
  exportOptions: imageExportOptions,
  async *write(world, read, job) {
    const heights = await worldHeights(world, read, job)
    const { samples: data, heightRange } = sixteenBits(heights, job)
    const { width, height } = heights.corners
    yield { path: job.name, bytes: encode({ width, height, data, depth: 16, channels: 1 }) }
    yield notesFile(job.name, { heightRange })
  },
}

async function readElevation(source: Import<PngOptions>): Promise<Elevation> {
  const { files, main, options, warn } = source
  const png = decodePng(await files.read(main), checkSize)
  const encoding = options.encoding ?? detectEncoding(png, source)
  if (encoding === 'grey')
    return elevationOfImage(
      greyOf(png),
      options.heightRange ?? (await readNotes(source)).heightRange ?? DEFAULT_HEIGHT_RANGE,
    )
  const { label } = PACKINGS[encoding]
  if (!canBePacked(png))
    throw new FormatError(`${main} cannot be ${label}, which has 8 bits each of red, green and blue.`)
  if (options.heightRange) warn(`${label} holds metres, so the height range does not change them.`)
  return unpacked(png, encoding)
}

const canBePacked = ({ depth, channels, palette }: DecodedPng): boolean => depth === 8 && (channels >= 3 || !!palette)

/** Red, green and blue as one number, or NaN for a clear pixel. */
function colourAt({ data, channels, palette }: DecodedPng, index: number): number {
  const [values, at] = channels >= 3 ? [data, index * channels] : [palette![data[index]] ?? [0, 0, 0], 0]
  return channels === 4 && values[at + 3] === 0 ? NaN : (values[at] << 16) | (values[at + 1] << 8) | values[at + 2]
}

function unpacked(png: DecodedPng, packing: Packing): Elevation {
  const { step, lowest } = PACKINGS[packing]
  return { ...elevationOf(png.width, png.height, (index) => lowest + colourAt(png, index) * step), step }
}

function isGrey(png: DecodedPng): boolean {
  for (let index = 0; index < png.width * png.height; index++) {
    const colour = colourAt(png, index)
    const green = (colour >> 8) & 255
    if (Math.abs((colour >> 16) - green) > NEARLY_GREY || Math.abs((colour & 255) - green) > NEARLY_GREY) return false
  }
  return true
}

function detectEncoding(png: DecodedPng, { main, warn }: Import): Packing | 'grey' {
  if (!canBePacked(png) || isGrey(png)) return 'grey'
  for (const packing of Object.keys(PACKINGS) as Packing[]) {
    const { metres } = unpacked(png, packing)
    const { min, max } = rangeOf(metres)
    if (min < ON_EARTH.min || max > ON_EARTH.max || min <= PACKINGS[packing].lowest) continue
    let climbed = 0
    for (let index = 1; index < metres.length; index++)
      if (index % png.width > 0) climbed += Math.abs(metres[index] - metres[index - 1]) || 0
    const reading = `${PACKINGS[packing].label}, from ${Math.round(min)} to ${Math.round(max)} m`
    if (climbed / metres.length > LAND_ROUGHNESS)
      throw new AmbiguousImport(`${main} is in colour, and its heights can be read in two ways.`, [
        { label: reading, options: { encoding: packing } },
        { label: 'By brightness', options: { encoding: 'grey' } },
      ])
    warn(`${main} was read as ${reading}. The “encoding” option changes that.`)
    return packing
  }
  warn(`${main} is in colour, so each height comes from the mean of red, green and blue.`)
  return 'grey'
}

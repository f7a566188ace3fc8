import { addDecoder, BaseDecoder, type GeoTIFFImage, type TypedArray } from 'geotiff'
import { FormatError } from '../../world/binary'
import { unpack } from '../unpack'
import { unpackBits, unpackLerc, unpackLzw } from './tiff-codecs'

/** Of all bands, unpacked. */
const MAX_RASTER_BYTES = 2 ** 30
const COMPRESSION = { none: 1, lzw: 5, deflate: 8, oldDeflate: 32_946, packBits: 32_773, lerc: 34_887, zstd: 50_000 }
const DIFFERENCES = 2
const FLOAT_DIFFERENCES = 3

/** The library's own decoders unpack without limit, and its LZW can loop for ever on a damaged file. */
function boundedDecoder(decode: (packed: Uint8Array, most: number) => Uint8Array<ArrayBuffer>): typeof BaseDecoder {
  return class extends BaseDecoder {
    override decodeBlock(buffer: ArrayBufferLike): ArrayBuffer {
      const { tileWidth, tileHeight, bitsPerSample } = this.parameters
      const bits = typeof bitsPerSample === 'number' ? [bitsPerSample] : Array.from(bitsPerSample)
      const most = Math.ceil((tileWidth * bits.reduce((sum, each) => sum + each)) / 8) * tileHeight
      return decode(new Uint8Array(buffer), Math.min(most, MAX_RASTER_BYTES)).buffer
    }
  }
}

addDecoder(COMPRESSION.lzw, async () => boundedDecoder(unpackLzw))
addDecoder(COMPRESSION.packBits, async () => boundedDecoder(unpackBits))
addDecoder(COMPRESSION.lerc, async () => boundedDecoder(unpackLerc))
addDecoder(COMPRESSION.zstd, async () => boundedDecoder((packed, most) => unpack(packed, 'zstd', most)))
addDecoder([COMPRESSION.deflate, COMPRESSION.oldDeflate], async () =>
  boundedDecoder((packed, most) => unpack(packed, 'zlib', most)),
)

export async function readBand(image: GeoTIFFImage, fileLength: number, file: string): Promise<TypedArray> {
  const { fileDirectory: tags, isTiled, littleEndian } = image
  const compression = tags.getValue('Compression') ?? COMPRESSION.none
  const predictor = await tags.loadValue('Predictor')
  const saveAgain = 'Save it again with Deflate, as `gdal_translate -co COMPRESS=DEFLATE` does.'
  if (!Object.values(COMPRESSION).includes(compression))
    throw new FormatError(`${file} has compression ${compression}, which does not suit heights. ${saveAgain}`)
  // The library misreads these without a word.
  const bits = image.getBitsPerSample()
  if (!littleEndian && bits > 8 && (predictor === DIFFERENCES || predictor === FLOAT_DIFFERENCES))
    throw new FormatError(`${file} is big-endian and has a predictor, which cannot be read together. ${saveAgain}`)

  const [across, down] = [image.getTileWidth(), image.getTileHeight()]
  const blocks = Math.ceil(image.getWidth() / across) * Math.ceil(image.getHeight() / down)
  if (!(blocks * across * down * image.getBytesPerPixel() <= MAX_RASTER_BYTES))
    throw new FormatError(`${file} unpacks to more than ${MAX_RASTER_BYTES / 2 ** 30} GB.`)
  const offsets = (await tags.loadValue(isTiled ? 'TileOffsets' : 'StripOffsets'))!
  const lengths = (await tags.loadValue(isTiled ? 'TileByteCounts' : 'StripByteCounts'))!
  if (offsets.length < blocks) throw new Error('too few blocks')
  for (let block = 0; block < offsets.length; block++)
    if (!(Number(offsets[block]) + Number(lengths[block]) <= fileLength)) throw new Error('a block is past the end')
  return (await image.readRasters({ samples: [0] }))[0]
}

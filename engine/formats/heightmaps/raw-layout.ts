import { FormatError } from '../../world/binary'
import { AmbiguousImport } from '../world-format'
import type { RawLayout } from './options'

type Layout = Required<RawLayout>
type Samples = { count: number; at(index: number): number }

const BYTES = { uint8: 1, uint16: 2, float32: 4 }
const TYPE_OF_EXTENSION: Record<string, RawLayout['sampleType']> = { r8: 'uint8', r16: 'uint16', r32: 'float32' }
const MOST_PROBES = 20_000
const MOST_CHOICES = 8
/** No file is taken for a strip narrower than this, unless it is said to be one. */
const MAX_ASPECT = 32
/** One reading beats another if it is at most this rough beside it. */
const CLEARLY = 0.7

export function samplesOf(bytes: Uint8Array, type: Layout['sampleType'], order: Layout['byteOrder']): Samples {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  const little = order === 'little'
  const at = {
    uint8: (index: number) => bytes[index],
    uint16: (index: number) => view.getUint16(index * 2, little),
    float32: (index: number) => view.getFloat32(index * 4, little),
  }[type]
  return { count: Math.floor(bytes.length / BYTES[type]), at }
}

/** The mean difference between samples that far apart. Land is smooth, so the right reading has the least. */
function roughness({ count, at }: Samples, apart = 1): number {
  const pairs = count - apart
  const probes = Math.min(pairs, MOST_PROBES)
  let sum = 0
  for (let probe = 0; probe < probes; probe++) {
    // Steps of the golden ratio fall in no pattern that a row's length could share.
    const index = probes === pairs ? probe : Math.floor(((probe * 0.6180339887) % 1) * pairs)
    sum += Math.min(1e9, Math.abs(at(index + apart) - at(index)) || 0)
  }
  return sum / Math.max(1, probes)
}

const isSquare = (count: number): boolean => Number.isInteger(Math.sqrt(count))

/** A RAW file has no header. Whatever is not given is worked out from its length and its smoothness, or asked. */
export function rawLayoutOf(bytes: Uint8Array, name: string, given: RawLayout): Layout {
  if (bytes.length === 0) throw new FormatError(`${name} is empty.`)
  const [columns, rows] = /(\d+)[x×](\d+)[^/]*$/i.exec(name)?.slice(1).map(Number) ?? []
  const typed = given.sampleType ?? TYPE_OF_EXTENSION[name.split('.').at(-1)!.toLowerCase()]
  const types = typed ? [typed] : (Object.keys(BYTES) as Layout['sampleType'][])
  const typeFor = (count: number): RawLayout['sampleType'] => types.find((type) => count * BYTES[type] === bytes.length)
  const size = given.rawSize ?? (typeFor(columns * rows) && { columns, rows })
  const sampleType = size ? typeFor(size.columns * size.rows) : (typed ?? detectType(bytes))
  if (!sampleType)
    throw new FormatError(
      `${name} has ${bytes.length.toLocaleString('en')} bytes, which is not ${size!.columns} × ${size!.rows} samples of ${typed ? BYTES[typed] : '1, 2 or 4'} bytes.`,
    )
  if (bytes.length % BYTES[sampleType] !== 0) throw new FormatError(`${name} is cut short: it ends within a sample.`)
  const byteOrder = given.byteOrder ?? detectOrder(bytes, name, sampleType)
  return { sampleType, byteOrder, rawSize: size ?? detectSize(samplesOf(bytes, sampleType, byteOrder), name) }
}

function detectType(bytes: Uint8Array): Layout['sampleType'] {
  if (bytes.length % 2 === 1) return 'uint8'
  if (isSquare(bytes.length / 2)) return 'uint16'
  const narrow = roughness(samplesOf(bytes, 'uint8', 'little')) * 256
  const wide = Math.min(...(['little', 'big'] as const).map((order) => roughness(samplesOf(bytes, 'uint16', order))))
  const { count, at } = samplesOf(bytes, 'float32', 'little')
  const isHeight = (value: number): boolean => value === 0 || (Math.abs(value) > 1e-9 && Math.abs(value) < 1e5)
  const probes = Array.from({ length: 1000 }, (_, probe) => Math.floor((probe * count) / 1000))
  if (isSquare(bytes.length / 4) && narrow > 16 * 256 && probes.map(at).every(isHeight)) return 'float32'
  return narrow <= wide * (isSquare(bytes.length) ? 2 : 1) && !readsAlike(bytes) ? 'uint8' : 'uint16'
}

/** Whether swapping each pair of bytes would change nothing, though the bytes are not all the same. */
const readsAlike = (bytes: Uint8Array): boolean =>
  bytes.every((byte, at) => byte === bytes[at ^ 1]) && bytes.some((byte) => byte !== bytes[0])

function detectOrder(bytes: Uint8Array, name: string, type: Layout['sampleType']): Layout['byteOrder'] {
  if (bytes.every((byte, at) => byte === bytes[at ^ (BYTES[type] - 1)])) return 'little'
  const [little, big] = (['little', 'big'] as const).map((order) => samplesOf(bytes, type, order))
  // Floats in the wrong order are often all but zero, which looks smooth.
  const score = (samples: Samples): number => {
    const rough = roughness(samples)
    return type === 'float32' && rough < 1e-20 ? Infinity : rough
  }
  if (score(little) < score(big) * CLEARLY) return 'little'
  if (score(big) < score(little) * CLEARLY) return 'big'
  throw new AmbiguousImport(`${name} does not say which byte order it has, and neither looks more like land.`, [
    { label: 'Little-endian, as Windows and most game engines write', options: { byteOrder: 'little' } },
    { label: 'Big-endian, as old Mac programs write', options: { byteOrder: 'big' } },
  ])
}

function detectSize(samples: Samples, name: string): Layout['rawSize'] {
  const { count } = samples
  const sizes: { columns: number; rows: number; rough: number }[] = []
  for (
    let columns = Math.max(2, Math.ceil(Math.sqrt(count / MAX_ASPECT)));
    columns ** 2 <= count * MAX_ASPECT;
    columns++
  )
    if (count % columns === 0 && columns < count)
      sizes.push({ columns, rows: count / columns, rough: roughness(samples, columns) })
  const [best, next] = sizes.sort((a, b) => a.rough - b.rough)
  // At the true width a sample is nearest to the one below it, and less near to those on either side of that.
  const rivals = best
    ? [next?.rough ?? Infinity, roughness(samples, best.columns + 3), roughness(samples, Math.abs(best.columns - 3))]
    : []
  if (best && rivals.every((rough) => best.rough < rough * CLEARLY)) return { columns: best.columns, rows: best.rows }
  if (isSquare(count)) return { columns: Math.sqrt(count), rows: Math.sqrt(count) }
  const fault = `${name} does not say its size, and its ${count.toLocaleString('en')} samples make no square`
  if (!best) throw new FormatError(`${fault}. It may be cut short. If it is whole, give its columns and rows.`)
  throw new AmbiguousImport(
    `${fault}. Unless it is cut short, it has one of these sizes.`,
    sizes.slice(0, MOST_CHOICES).map(({ columns, rows }) => ({
      label: `${columns} × ${rows} samples`,
      options: { rawSize: { columns, rows } },
    })),
  )
}

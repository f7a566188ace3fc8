import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { crc32, deflateSync } from 'node:zlib'

const HEIGHTMAPS = join(import.meta.dirname, '../../../../shared/data/heightmaps')

export const NO_SHARED_HEIGHTMAPS = '../shared/data/heightmaps is absent'

export function sharedHeightmap(name: string): Uint8Array | undefined {
  return existsSync(HEIGHTMAPS) ? readFileSync(join(HEIGHTMAPS, name)) : undefined
}

export interface PngPlan {
  columns: number
  rows: number
  depth?: number
  colourType?: number
  interlaced?: boolean
  /** Unpacked, with a filter byte before each row. */
  data: number[]
  /** Other chunks, by type. */
  chunks?: Record<string, number[]>
}

/** Writes whatever it is told to, so that a test can make a PNG that no encoder would. */
export function pngOf({ columns, rows, depth = 8, colourType = 0, interlaced, data, chunks }: PngPlan): Uint8Array {
  const word = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255)
  const chunk = (type: string, body: Iterable<number>): number[] => {
    const typed = Uint8Array.from([...Buffer.from(type), ...body])
    return [...word(typed.length - 4), ...typed, ...word(crc32(typed))]
  }
  return Uint8Array.from([
    ...Buffer.from('89504e470d0a1a0a', 'hex'),
    ...chunk('IHDR', [...word(columns), ...word(rows), depth, colourType, 0, 0, interlaced ? 1 : 0]),
    ...Object.entries(chunks ?? {}).flatMap(([type, body]) => chunk(type, body)),
    ...chunk('IDAT', deflateSync(Uint8Array.from(data))),
    ...chunk('IEND', []),
  ])
}

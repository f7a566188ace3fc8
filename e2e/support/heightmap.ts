import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from '@playwright/test'
import { decode, encode } from 'fast-png'
import { PACKAGE_ROOT } from '../../server/package-root'

const MONT_BLANC = join(PACKAGE_ROOT, '../shared/data/heightmaps/png16/alps-montblanc.png')

function generated(side = 400): Buffer {
  const data = Uint16Array.from(
    { length: side * side },
    (_, at) => 30_000 + 14_000 * Math.sin((at % side) / 23) * Math.cos(at / side / 31) + (at % 251),
  )
  return Buffer.from(encode({ width: side, height: side, depth: 16, channels: 1, data }))
}

/** A 16-bit heightmap, and each corner's sample from 0 to 1. */
export function heightmap() {
  const real = existsSync(MONT_BLANC)
  if (!real)
    test
      .info()
      .annotations.push({ type: 'note', description: '../shared/data is absent, so the heightmap is generated' })
  const buffer = real ? readFileSync(MONT_BLANC) : generated()
  const { width, height, data } = decode(buffer)
  return {
    file: { name: 'alps.png', mimeType: 'image/png', buffer },
    sampleAt: (x: number, y: number) => data[(height - 1 - y) * width + x] / 65535,
  }
}

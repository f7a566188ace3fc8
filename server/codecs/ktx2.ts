import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { compileFunction } from 'node:vm'
import type { Pixels } from '../../engine/world/texture'

const RGBA32 = 13

interface Ktx2File {
  isValid(): boolean
  getWidth(): number
  getHeight(): number
  startTranscoding(): boolean
  transcodeImage(
    target: Uint8Array,
    level: number,
    layer: number,
    face: number,
    format: number,
    alphaOnly: number,
    channel0: number,
    channel1: number,
  ): boolean
}

interface Basis {
  initializeBasis(): void
  KTX2File: new (bytes: Uint8Array) => Ktx2File
}

type StartBasis = (options: { printErr(): void }) => Promise<Basis>

let startBasis: Promise<StartBasis> | undefined

/** The script is CommonJS inside an ES module package, so neither `import` nor `require` can load it. */
async function loadScript(): Promise<StartBasis> {
  const require = createRequire(import.meta.url)
  const filename = require.resolve('three/examples/jsm/libs/basis/basis_transcoder.js')
  const run = compileFunction(`${await readFile(filename, 'utf8')}\nreturn BASIS`, ['require', '__dirname'], {
    filename,
  })
  return run(require, dirname(filename)) as StartBasis
}

export async function decodeKtx2(bytes: Uint8Array): Promise<Pixels> {
  // Each texture has a transcoder of its own, so its memory is given back and a damaged one harms no other.
  const basis = await (await (startBasis ??= loadScript()))({ printErr() {} })
  basis.initializeBasis()
  const file = new basis.KTX2File(bytes)
  if (!file.isValid() || !file.startTranscoding()) throw new Error('The KTX2 header is invalid.')
  const [width, height] = [file.getWidth(), file.getHeight()]
  const data = new Uint8Array(width * height * 4)
  if (!file.transcodeImage(data, 0, 0, 0, RGBA32, 0, -1, -1)) throw new Error('The KTX2 data is invalid.')
  return { width, height, data }
}

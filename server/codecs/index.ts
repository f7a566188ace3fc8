import type { Codecs } from '../../engine/formats/codecs'

/** Each library loads at first need, so importing a plain model waits for none of the image decoders. */
const CODECS: Codecs = {
  measureImage: async (bytes) => (await import('./image')).measureImage(bytes),
  decodeImage: async (bytes, reading) => (await import('./image')).decodeImage(bytes, reading),
  decodeKtx2: async (bytes) => (await import('./ktx2')).decodeKtx2(bytes),
  // A new one each time: its memory never shrinks, and a damaged mesh can leave it broken.
  dracoDecoder: async () => (await import('draco3dgltf')).default.createDecoderModule(),
  meshoptDecoder: async () => whenReady((await import('meshoptimizer/decoder')).MeshoptDecoder),
  simplifier: async () => whenReady((await import('meshoptimizer/simplifier')).MeshoptSimplifier),
}

export const loadCodecs = (): Promise<Codecs> => Promise.resolve(CODECS)

async function whenReady<T extends { ready: Promise<void> }>(library: T): Promise<T> {
  await library.ready
  return library
}

import type { DecoderModule } from 'draco3dgltf'
import type { MeshoptDecoder, MeshoptSimplifier } from 'meshoptimizer'
import type { Pixels, Size } from '../world/texture'

/** Which of an image's notes about itself to obey. */
export interface ImageReading {
  orientation: boolean
  colourProfile: boolean
}

/** The native and WebAssembly code that importers need. Each throws whatever its library throws. */
export interface Codecs {
  /** Reads only the header of a PNG, JPEG or WebP. */
  measureImage(bytes: Uint8Array): Promise<Size>
  decodeImage(bytes: Uint8Array, reading: ImageReading): Promise<Pixels>
  /** The first image of a Basis Universal texture, at full size. */
  decodeKtx2(bytes: Uint8Array): Promise<Pixels>
  dracoDecoder(): Promise<DecoderModule>
  meshoptDecoder(): Promise<typeof MeshoptDecoder>
  simplifier(): Promise<Simplifier>
}

export type Simplifier = typeof MeshoptSimplifier

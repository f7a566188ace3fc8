import { deflateSync, inflateSync } from 'fflate'
import * as decoding from 'lib0/decoding'
import * as encoding from 'lib0/encoding'
import { readBytes } from './binary'

/** No deflate stream unpacks to more than this many times its own length. */
const BEST_RATIO = 1032

/** The length is not written: the reader works it out from what came before. */
export function writeDeflated(encoder: encoding.Encoder, bytes: Uint8Array): void {
  encoding.writeVarUint8Array(encoder, deflateSync(bytes, { level: 4 }))
}

export function readDeflated(decoder: decoding.Decoder, length: number): Uint8Array {
  const packed = readBytes(decoder, decoding.readVarUint(decoder))
  if (packed.length === 0 || length > packed.length * BEST_RATIO) throw new Error('it holds less than it says')
  // fflate silently drops what does not fit, so one spare byte shows that there was more.
  const bytes = inflateSync(packed, { out: new Uint8Array(length + 1) })
  if (bytes.length !== length) throw new Error('it unpacks to the wrong length')
  return bytes
}

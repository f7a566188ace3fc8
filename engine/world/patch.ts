import * as decoding from 'lib0/decoding'
import * as encoding from 'lib0/encoding'
import { binaryFormat, readBox, readSteps, writeBox, writeSteps } from './binary'
import { PERMISSIONS } from './catalog'
import { MAX_COORDINATE, type Box } from './coordinates'

/** A weight of 1, in a blend. */
export const FULL_WEIGHT = 1024
export const MAX_PATCH_SIDE = 512

/** Adds millimetres to each corner in the box. */
export interface AddPatch {
  kind: 'add'
  box: Box
  deltas: Int32Array
}

/** Moves each corner towards a target height, by a weight. */
export interface BlendPatch {
  kind: 'blend'
  box: Box
  targets: Int32Array
  weights: Uint16Array
}

/** Sets the masked tiles of one layer. With `expected`, only those that still hold that value. */
export interface PaintPatch {
  kind: 'paint'
  layer: 'grounds' | 'permissions'
  box: Box
  mask: Uint8Array
  values: Uint16Array
  expected?: Uint16Array
}

/** A small rasterised terrain edit, in world coordinates, south row first. */
export type Patch = AddPatch | BlendPatch | PaintPatch

/** A patch as a lane holds it. */
export interface PatchRecord {
  /** Random, and kept when a journal is replayed. */
  id: number
  /** A Lamport stamp. */
  stamp: number
  /** The patch that this one takes back. While that one is unbaked, the fold drops both. */
  undoes?: number
  patch: Patch
}

export function randomPatchId(): number {
  const [high, low] = crypto.getRandomValues(new Uint32Array(2))
  return (high >>> 11) * 2 ** 32 + low || 1
}

const MAGIC = 'WLPA'
const TAGS = { add: 0, blend: 1, grounds: 2, permissions: 3 }

export const patchFormat = binaryFormat<PatchRecord>({
  name: 'terrain patch',
  magic: MAGIC,
  version: 1,
  write(encoder, { id, stamp, undoes, patch }) {
    for (const value of [id, stamp, undoes ?? 0]) encoding.writeVarUint(encoder, value)
    writeBox(encoder, patch.box)
    encoding.writeUint8(encoder, TAGS[patch.kind === 'paint' ? patch.layer : patch.kind])
    if (patch.kind === 'add') return writeSteps(encoder, patch.deltas)
    if (patch.kind === 'blend') {
      writeSteps(encoder, patch.targets)
      return writeSteps(encoder, patch.weights)
    }
    writeSteps(encoder, patch.mask)
    writeSteps(encoder, patch.values)
    encoding.writeUint8(encoder, patch.expected ? 1 : 0)
    if (patch.expected) writeSteps(encoder, patch.expected)
  },
  read(decoder) {
    const id = decoding.readVarUint(decoder)
    const stamp = decoding.readVarUint(decoder)
    // Everyone else counts on from the highest stamp, and must have room to.
    if (stamp > 2 ** 48) throw new Error('its stamp is out of range')
    const undoes = decoding.readVarUint(decoder)
    return { id, stamp, ...(undoes ? { undoes } : {}), patch: readPatch(decoder) }
  },
})

/** Where it lies, without unpacking it. Undefined if these bytes do not begin as a patch does. */
export function peekPatchBox(bytes: Uint8Array): Box | undefined {
  if (String.fromCharCode(bytes[0], bytes[1], bytes[2], bytes[3]) !== MAGIC) return undefined
  try {
    const decoder = decoding.createDecoder(bytes.subarray(5))
    for (let numbers = 3; numbers > 0; numbers--) decoding.readVarUint(decoder)
    return readBox(decoder)
  } catch {
    return undefined
  }
}

export function patchBoxRefusal({ x, y, width, height }: Box): string | undefined {
  if (!(Math.max(width, height) <= MAX_PATCH_SIDE))
    return `A terrain patch may be ${MAX_PATCH_SIDE} tiles a side at most.`
  if (Math.max(Math.abs(x), Math.abs(y)) <= MAX_COORDINATE) return undefined
  return `A terrain patch may lie ${MAX_COORDINATE.toLocaleString('en')} tiles from the origin at most.`
}

function readPatch(decoder: decoding.Decoder): Patch {
  const box = readBox(decoder)
  if (Math.max(box.width, box.height) > MAX_PATCH_SIDE) throw new Error(`it is over ${MAX_PATCH_SIDE} tiles a side`)
  if (patchBoxRefusal(box)) throw new Error('it is outside any world')
  const area = box.width * box.height
  const tag = decoding.readUint8(decoder)
  if (tag === TAGS.add) return { kind: 'add', box, deltas: readSteps(decoder, new Int32Array(area)) }
  if (tag === TAGS.blend) {
    const targets = readSteps(decoder, new Int32Array(area))
    const weights = readSteps(decoder, new Uint16Array(area))
    if (weights.some((weight) => weight > FULL_WEIGHT)) throw new Error('a weight is over 1')
    return { kind: 'blend', box, targets, weights }
  }
  if (tag !== TAGS.grounds && tag !== TAGS.permissions) throw new Error('its kind is unknown')
  return {
    kind: 'paint',
    layer: tag === TAGS.grounds ? 'grounds' : 'permissions',
    box,
    mask: readSteps(decoder, new Uint8Array(area)),
    values: readSteps(decoder, new Uint16Array(area), tag === TAGS.permissions ? PERMISSIONS.length : Infinity),
    ...(decoding.readUint8(decoder) ? { expected: readSteps(decoder, new Uint16Array(area)) } : {}),
  }
}

import * as decoding from 'lib0/decoding'
import * as Y from 'yjs'
import { FormatError } from '../world/binary'
import { peekPatchBox, patchBoxRefusal } from '../world/patch'
import { countValues } from './count-values'
import { inFigures, LimitError, UPDATE_LIMITS } from './limits'

export interface DecodedUpdate extends ReturnType<typeof Y.decodeUpdate> {
  /** Tiles or corners, in all its patches. */
  samples: number
}
export type Struct = DecodedUpdate['structs'][number]

/** Far more than any one client writes, and far from where numbers stop being exact. */
const LAST_CLOCK = 2 ** 40
const [CONTENT_BITS, SUBDOCUMENT] = [31, 9]

export const endOf = (struct: Struct): number => struct.id.clock + struct.length
export const damagedUpdate = (cause?: unknown): FormatError => new FormatError('The message is damaged.', { cause })

/** Stops as soon as it has read too much. */
class CountingDecoder extends Y.UpdateDecoderV1 {
  private writes = 0
  private values = 0
  private readonly clients = new Set<number>()

  override readInfo(): number {
    if (++this.writes > UPDATE_LIMITS.writes)
      throw new LimitError(`An edit may hold ${inFigures(UPDATE_LIMITS.writes)} writes at most.`)
    const info = super.readInfo()
    if ((info & CONTENT_BITS) === SUBDOCUMENT) throw new LimitError('A draft holds no subdocuments.')
    return info
  }

  override readAny(): unknown {
    const { values } = UPDATE_LIMITS
    this.values += countValues(decoding.clone(this.restDecoder), values - this.values)
    if (this.values > values) throw new LimitError(`An edit may hold ${inFigures(values)} values at most.`)
    return super.readAny()
  }

  /** Of a client that is listed twice, Yjs would forget the first part. */
  override readClient(): number {
    const client = super.readClient()
    if (this.clients.size === this.clients.add(client).size || this.clients.size > UPDATE_LIMITS.writes)
      throw damagedUpdate()
    return client
  }
}

/** Yjs walks each range, so ones that overlap could keep it walking for hours. */
const inOrder = (ranges: { clock: number; len: number }[]): boolean =>
  ranges.every(({ clock, len }, at) => len > 0 && (at === 0 || clock >= ranges[at - 1].clock + ranges[at - 1].len))

/** A key `__proto__` gives a decoded object another's nature, and Yjs then trips as it writes it out. */
function isPlain(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true
  const nature: unknown = Object.getPrototypeOf(value)
  if (nature === Object.prototype || Array.isArray(value)) return Object.values(value).every(isPlain)
  return ArrayBuffer.isView(value)
}

function isSound(struct: Struct): boolean {
  if (!(struct.length > 0 && endOf(struct) <= LAST_CLOCK && Number.isSafeInteger(struct.id.client))) return false
  return !(struct instanceof Y.Item && struct.content instanceof Y.ContentAny) || isPlain(struct.content.arr)
}

function samplesIn(struct: Struct): number {
  const box =
    struct instanceof Y.Item && struct.content instanceof Y.ContentBinary && peekPatchBox(struct.content.content)
  if (!box) return 0
  const refusal = patchBoxRefusal(box)
  if (refusal) throw new LimitError(refusal)
  return box.width * box.height
}

/** Throws on a truncated or garbled update, which `Y.applyUpdate` would half apply first, and on one past a limit. */
export function decodeUpdate(update: Uint8Array): DecodedUpdate {
  try {
    const { structs, ds } = Y.decodeUpdateV2(update, CountingDecoder)
    if (!structs.every(isSound)) throw damagedUpdate()
    for (const ranges of ds.clients.values()) if (!inOrder(ranges)) throw damagedUpdate()
    const samples = structs.reduce((sum, struct) => sum + samplesIn(struct), 0)
    if (samples > UPDATE_LIMITS.samples)
      throw new LimitError(`An edit’s patches may cover ${inFigures(UPDATE_LIMITS.samples)} tiles at most.`)
    return { structs, ds, samples }
  } catch (error) {
    throw error instanceof LimitError ? error : damagedUpdate(error)
  }
}

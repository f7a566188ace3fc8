import { createHash } from 'node:crypto'
import { FormatError } from '../../engine/world/binary'

const BACKUP_FILE = { magic: 'WLBK', version: 1 }
const SIGNATURE = Buffer.from([...Buffer.from(BACKUP_FILE.magic), BACKUP_FILE.version])
const KINDS = ['contents', 'table', 'rows', 'end'] as const
/** A kind, a length and a checksum. */
const HEAD_BYTES = 1 + 4 + 32
export const MAX_FRAME_BYTES = 4 * 2 ** 20

export interface Frame {
  kind: (typeof KINDS)[number]
  payload: Buffer
}

/** Resolves with fewer bytes only at the end of the file. */
export type ReadAt = (position: number, length: number) => Promise<Buffer>

export const damaged = (how: string): FormatError => new FormatError(`This backup is damaged: ${how}.`)

/** It covers the frame before too, so none can be lost, doubled or moved. */
const checksumOf = (before: Buffer, head: Buffer, payload: Buffer): Buffer =>
  createHash('sha256').update(before).update(head.subarray(0, 5)).update(payload).digest()

/** Adds the signature and the `end` frame. */
export async function* encodeFrames(frames: AsyncIterable<Frame> | Iterable<Frame>): AsyncGenerator<Buffer> {
  let checksum: Buffer = SIGNATURE
  function encode({ kind, payload }: Frame): Buffer[] {
    const head = Buffer.alloc(HEAD_BYTES, KINDS.indexOf(kind))
    head.writeUInt32BE(payload.length, 1)
    head.set((checksum = checksumOf(checksum, head, payload)), 5)
    return [head, payload]
  }
  yield SIGNATURE
  for await (const frame of frames) yield* encode(frame)
  yield* encode({ kind: 'end', payload: Buffer.alloc(0) })
}

/** Each frame is checked before it is given. It throws unless the file stops exactly at its `end` frame. */
export async function* decodeFrames(readAt: ReadAt): AsyncGenerator<Frame> {
  let checksum = await readAt(0, SIGNATURE.length)
  if (checksum.length < SIGNATURE.length || checksum.toString('latin1', 0, 4) !== BACKUP_FILE.magic)
    throw new FormatError('This is not a Worldloom backup.')
  if (checksum[4] > BACKUP_FILE.version)
    throw new FormatError(
      `This backup is in format ${checksum[4]}, and this Worldloom reads up to ${BACKUP_FILE.version}.`,
    )

  let position = SIGNATURE.length
  async function take(length: number): Promise<Buffer> {
    const bytes = await readAt(position, length)
    if (bytes.length < length) throw damaged('it ends too soon')
    position += length
    return bytes
  }
  for (;;) {
    const mismatch = `the part at byte ${position} does not match its checksum`
    const head = await take(HEAD_BYTES)
    const [kind, length] = [KINDS[head[0]], head.readUInt32BE(1)]
    if (!kind || length > MAX_FRAME_BYTES) throw damaged(mismatch)
    const payload = await take(length)
    checksum = checksumOf(checksum, head, payload)
    if (!checksum.equals(head.subarray(5))) throw damaged(mismatch)
    if (kind === 'end') break
    yield { kind, payload }
  }
  if ((await readAt(position, 1)).length > 0) throw damaged('it goes on after its end')
}

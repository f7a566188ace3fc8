import { createHash } from 'node:crypto'
import { setImmediate as pause } from 'node:timers/promises'
import { z } from 'zod'
import { canonicalJson, FormatError } from '../../engine/world/binary'
import { HASH_PATTERN, type Hash, type ReadBlob } from '../../engine/world/blobs'
import { versionField } from '../api/fields'
import { prepareRelease } from '../game/prepare-release'
import { clientBlobs } from './build-blobs'

/** The layout is in docs/reference/build-format.md. */
const MAGIC = 'WLBF'
const VERSION = 1
const HEAD_AT = 9
const HASH_BYTES = 32
const ENTRY_BYTES = HASH_BYTES + 4

export const BUILD_EXTENSION = '.wlbuild'
/** As much as Node reads in one call. */
export const MAX_BUILD_BYTES = 2 ** 31 - 1
/** Each takes a millisecond or two, which fits between ticks. */
const HASHED_AT_ONCE = 2 ** 20
const ENTRIES_AT_ONCE = 2000
const READS_AT_ONCE = 16

const headSchema = z.object({
  name: z.string(),
  /** The hash of its manifest. */
  build: z.string().regex(HASH_PATTERN),
  /** Its number, if a studio made it. */
  release: versionField.optional(),
})
export type BuildHead = z.infer<typeof headSchema>

export interface BuildFile extends BuildHead {
  /** Rejects with a `FormatError` for a blob that is missing, or is not what its hash says. */
  read: ReadBlob
}

async function sha256(bytes: Uint8Array): Promise<Buffer> {
  const hash = createHash('sha256')
  for (let at = 0; at < bytes.length; at += HASHED_AT_ONCE) {
    if (at > 0) await pause()
    hash.update(bytes.subarray(at, at + HASHED_AT_ONCE))
  }
  return hash.digest()
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4)
  bytes.writeUInt32LE(value)
  return bytes
}

/** Every blob that it takes to run and draw a build, and no other. The same build always gives the same bytes. */
export async function writeBuildFile(
  head: BuildHead,
  find: (hash: Hash) => Promise<Uint8Array | undefined>,
): Promise<Uint8Array<ArrayBuffer>> {
  const read: ReadBlob = async (hash) =>
    (await find(hash)) ?? Promise.reject(new FormatError(`Part ${hash.slice(0, 12)} of this build is missing.`))
  const { blobs: served, clientPart } = await prepareRelease({ hash: head.build, version: 0 }, read)
  const hashes = [...new Set([...served, ...(await clientBlobs(clientPart, read))])].sort()
  const blobs: Uint8Array[] = []
  while (blobs.length < hashes.length)
    blobs.push(
      ...(await Promise.all(hashes.slice(blobs.length, blobs.length + READS_AT_ONCE).map((hash) => read(hash)))),
    )

  const json = Buffer.from(canonicalJson(head))
  const index = hashes.flatMap((hash, at) => [Buffer.from(hash, 'hex'), uint32(blobs[at].length)])
  const pieces = [Buffer.from(MAGIC), Buffer.of(VERSION), uint32(json.length), json, uint32(hashes.length), ...index, ...blobs] // prettier-ignore
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0)
  if (length + HASH_BYTES > MAX_BUILD_BYTES)
    throw new FormatError('This build is over 2 GB, which is too large for one file.')
  const file = Buffer.concat(pieces, length + HASH_BYTES)
  file.set(await sha256(file.subarray(0, length)), length)
  return file
}

export async function readBuildFile(file: Buffer): Promise<BuildFile> {
  if (file.length < HEAD_AT || file.toString('latin1', 0, 4) !== MAGIC)
    throw new FormatError('This is not a Worldloom build file. `worldloom build` makes one.')
  if (file[4] > VERSION)
    throw new FormatError(`This build file is in format ${file[4]}, and this Worldloom reads up to ${VERSION}.`)
  const body = file.subarray(0, -HASH_BYTES)
  if (!(await sha256(body)).equals(file.subarray(-HASH_BYTES)))
    throw new FormatError('This build file is damaged or cut short: its bytes do not match its hash.')
  const { head, blobs } = await readIndex(body).catch((cause: unknown) => {
    throw new FormatError('This build file is damaged: its head or its index is malformed.', { cause })
  })
  return {
    ...head,
    async read(hash) {
      const bytes = blobs.get(hash)
      if (!bytes) throw new FormatError(`Part ${hash.slice(0, 12)} is missing from this build file.`)
      if ((await sha256(bytes)).toString('hex') !== hash)
        throw new FormatError(`Part ${hash.slice(0, 12)} is damaged: its bytes do not match its hash.`)
      return bytes
    },
  }
}

async function readIndex(body: Buffer): Promise<{ head: BuildHead; blobs: Map<Hash, Uint8Array> }> {
  const countAt = HEAD_AT + body.readUInt32LE(HEAD_AT - 4)
  const head = headSchema.parse(JSON.parse(body.toString('utf8', HEAD_AT, countAt)))
  const count = body.readUInt32LE(countAt)
  const blobs = new Map<Hash, Uint8Array>()
  let end = countAt + 4 + count * ENTRY_BYTES
  for (let entry = 0; entry < count && end <= body.length; entry++) {
    if (entry % ENTRIES_AT_ONCE === 0) await pause()
    const at = countAt + 4 + entry * ENTRY_BYTES
    const length = body.readUInt32LE(at + HASH_BYTES)
    blobs.set(body.toString('hex', at, at + HASH_BYTES), body.subarray(end, (end += length)))
  }
  if (end !== body.length) throw new Error('Its lengths do not add up.')
  return { head, blobs }
}

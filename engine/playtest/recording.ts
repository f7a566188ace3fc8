import * as decoding from 'lib0/decoding'
import * as encoding from 'lib0/encoding'
import { z } from 'zod'
import { gameplaySchema } from '../build/gameplay'
import { savedPlayerSchema } from '../game/play/players'
import { decodeClientMessage, encodeClientMessage, TICKS_PER_SECOND } from '../game/protocol'
import type { Input } from '../game/simulation'
import { binaryFormat, damaged, readBytes, readHash, readJson, readSteps, writeHash, writeSteps } from '../world/binary'
import { hashBlob, type Hash } from '../world/blobs'
import { PERMISSIONS } from '../world/catalog'
import { CHUNK_AREA, MAX_WORLD_SIZE } from '../world/coordinates'
import { readDeflated, writeDeflated } from '../world/deflated'
import { effectSchema } from '../world/play/effects'
import { tileSchema } from './controls'
import { refuseOversized, RECORDING_LIMITS } from './recording-limits'
import type { WorldDiff } from './world-diff'

/** Entries are compressed as they come, this many bytes at a time, so that saving never has much left to do. */
const BLOCK_BYTES = 2 ** 16

/** `tick` is how many steps the simulation had taken. A recording has one start, first, and one end, last. */
export type Entry = { tick: number } & (
  | { type: 'start'; seed: number; world: WorldDiff }
  | { type: 'world'; world: WorldDiff }
  | Exclude<Input, { type: 'world' }>
  | { type: 'hash'; hash: Hash }
  /** `player` saved it. With `full`, the playtest went on past the limit. */
  | { type: 'end'; player: number; full: boolean }
)

export interface Recording {
  start: Extract<Entry, { type: 'start' }>
  entries: Exclude<Entry, { type: 'start' | 'end' }>[]
  end: Extract<Entry, { type: 'end' }>
}

const player = z.int()
const side = z.int().min(1).max(MAX_WORLD_SIZE)
const world = z.object({
  bounds: tileSchema.extend({ width: side, height: side }),
  gameplay: z.object({ put: gameplaySchema.partial(), removed: z.record(z.string(), z.array(z.string())) }).optional(),
  edited: z.boolean(),
})

/** An entry's JSON. Tiles and requests follow it, in binary. */
const headSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('start'), seed: z.number(), world }),
  z.object({ type: z.literal('world'), world }),
  z.object({
    type: z.literal('join'),
    name: z.string(),
    saved: savedPlayerSchema.optional(),
    at: tileSchema.optional(),
  }),
  z.object({ type: z.literal(['leave', 'request']), player }),
  z.object({ type: z.literal('teleport'), player, to: tileSchema }),
  z.object({ type: z.literal('invulnerable'), player, on: z.boolean() }),
  z.object({ type: z.literal('playAs'), player, kind: z.string().optional() }),
  z.object({ type: z.literal('grant'), player, effect: effectSchema }),
  z.object({ type: z.literal('hash'), hash: z.string() }),
  z.object({ type: z.literal('end'), player, full: z.boolean() }),
])

const tilesOf = (entry: Entry): WorldDiff['tiles'] => ('world' in entry ? entry.world.tiles : [])

function writeEntry(encoder: encoding.Encoder, entry: Entry): void {
  const head = { ...entry, tick: undefined, request: undefined }
  encoding.writeVarUint(encoder, entry.tick)
  encoding.writeVarString(
    encoder,
    JSON.stringify('world' in head ? { ...head, world: { ...head.world, tiles: undefined } } : head),
  )
  if (entry.type === 'request') encoding.writeVarUint8Array(encoder, encodeClientMessage(entry.request))
  if ('world' in entry) encoding.writeVarUint(encoder, entry.world.tiles.length)
  for (const [key, permissions] of tilesOf(entry)) {
    encoding.writeVarUint(encoder, key)
    writeSteps(encoder, permissions)
  }
}

function readEntry(decoder: decoding.Decoder, reserve: (bytes: number) => void): Entry {
  const tick = decoding.readVarUint(decoder)
  // As it was written, not as the schema would tidy it, or the state might hash differently.
  const head = readJson(decoder) as z.infer<typeof headSchema>
  if (!headSchema.safeParse(head).success) throw new Error(`the entry at tick ${tick} makes no sense`)
  if (head.type === 'request') {
    const request = decodeClientMessage(readBytes(decoder, decoding.readVarUint(decoder)))
    if (request.type === 'playtest') throw new Error(`the request at tick ${tick} is none of the game’s`)
    return { tick, type: 'request', player: head.player, request }
  }
  if (head.type !== 'start' && head.type !== 'world') return { ...head, tick } as Entry
  const length = decoding.readVarUint(decoder)
  reserve(length * CHUNK_AREA)
  const tiles = Array.from({ length }, (): WorldDiff['tiles'][number] => [
    decoding.readVarUint(decoder),
    readSteps(decoder, new Uint8Array(CHUNK_AREA), PERMISSIONS.length - 1),
  ])
  return { ...head, tick, world: { ...head.world, tiles } }
}

/** Deflate has no checksum, so each block carries a hash. */
function pack(entries: Uint8Array): Uint8Array {
  return encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, entries.length)
    writeHash(encoder, hashBlob(entries))
    writeDeflated(encoder, entries)
  })
}

const blocksFormat = binaryFormat<Uint8Array[]>({
  name: 'recording',
  magic: 'WLRC',
  version: 1,
  write(encoder, blocks) {
    encoding.writeVarUint(encoder, blocks.length)
    for (const block of blocks) encoding.writeVarUint8Array(encoder, block)
  },
  read(decoder) {
    const blocks: Uint8Array[] = []
    for (let left = decoding.readVarUint(decoder); left > 0; left--)
      blocks.push(readBytes(decoder, decoding.readVarUint(decoder)))
    return blocks
  },
})

/** Writes a recording an entry at a time. */
export class RecordingEncoder {
  /** Leaves out the block that is still open. */
  packedBytes = 0
  unpackedBytes = 0
  private readonly blocks: Uint8Array[] = []
  private open = encoding.createEncoder()

  add(entry: Entry): void {
    const before = encoding.length(this.open)
    writeEntry(this.open, entry)
    const after = encoding.length(this.open)
    this.unpackedBytes += after - before + tilesOf(entry).length * CHUNK_AREA
    if (after < BLOCK_BYTES) return
    const block = pack(encoding.toUint8Array(this.open))
    this.blocks.push(block)
    this.packedBytes += block.length
    this.open = encoding.createEncoder()
  }

  /** The file, with these as its last entries. More can still be added in their place. */
  encode(...last: Entry[]): Uint8Array {
    const rest = encoding.encode((encoder) => {
      encoding.writeUint8Array(encoder, encoding.toUint8Array(this.open))
      for (const entry of last) writeEntry(encoder, entry)
    })
    return blocksFormat.encode([...this.blocks, pack(rest)])
  }
}

function unpack(blocks: Uint8Array[]): Recording {
  // A recorder stops only once it has passed a limit, so a reader allows more.
  let room = 2 * RECORDING_LIMITS.unpackedBytes
  function reserve(bytes: number): void {
    if ((room -= bytes) < 0) throw new Error('it unpacks to more than any recording does')
  }
  const all: Entry[] = []
  for (const block of blocks) {
    const packed = decoding.createDecoder(block)
    const length = decoding.readVarUint(packed)
    reserve(length)
    const hash = readHash(packed)
    const decoder = decoding.createDecoder(readDeflated(packed, length))
    if (hashBlob(decoder.arr) !== hash) throw new Error('a part of it does not match its checksum')
    while (decoder.pos < length) all.push(readEntry(decoder, reserve))
  }
  if (all.some(({ tick }, index) => tick < (all[index - 1]?.tick ?? 0))) throw new Error('its ticks are out of order')
  const [start, end] = [all[0], all.at(-1)]
  const entries = all.filter((entry) => entry.type !== 'start' && entry.type !== 'end')
  if (start?.type !== 'start' || end?.type !== 'end' || entries.length !== all.length - 2)
    throw new Error('it lacks its start or its end')
  if (!gameplaySchema.safeParse(start.world.gameplay?.put).success) throw new Error('its first world is not whole')
  if (end.tick > RECORDING_LIMITS.ticks + TICKS_PER_SECOND) throw new Error('it is longer than any recording is')
  if (!entries.some(({ type }) => type === 'join')) throw new Error('nobody plays in it')
  return { start, entries, end }
}

/** Throws a `FormatError` that says what is wrong with the file. */
export function decodeRecording(bytes: Uint8Array): Recording {
  refuseOversized(bytes.length)
  const blocks = blocksFormat.decode(bytes)
  try {
    return unpack(blocks)
  } catch (cause) {
    throw damaged('recording', cause)
  }
}

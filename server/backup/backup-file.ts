import { promisify } from 'node:util'
import { deflateRaw, inflateRaw } from 'node:zlib'
import { z } from 'zod'
import { damaged, decodeFrames, encodeFrames, MAX_FRAME_BYTES, type Frame, type ReadAt } from './frames'

const BLOCK_BYTES = 2 ** 20

const contentsSchema = z.object({
  takenAt: z.iso.datetime(),
  migrations: z.array(z.string()).min(1),
  /** The last value that each has given. */
  sequences: z.record(z.string(), z.string()),
})
export type Contents = z.infer<typeof contentsSchema>

const tableSchema = z.object({ name: z.string(), columns: z.array(z.string()) })
export type Table = z.infer<typeof tableSchema>

export interface TableData extends Table {
  /** In the binary form of Postgres's COPY. To be read before the next table is asked for, or never. */
  rows: AsyncIterable<Buffer>
}

export interface Backup {
  contents: Contents
  tables: AsyncIterable<TableData>
}

export function encodeBackup({ contents, tables }: Backup): AsyncGenerator<Buffer> {
  const json = (kind: Frame['kind'], value: object): Frame => ({ kind, payload: Buffer.from(JSON.stringify(value)) })
  async function* frames(): AsyncGenerator<Frame> {
    yield json('contents', contents)
    for await (const { rows, ...table } of tables) {
      yield json('table', table)
      // Most of a studio is blobs, on which more effort is wasted.
      for await (const block of inBlocks(rows))
        yield { kind: 'rows', payload: await promisify(deflateRaw)(block, { level: 1, chunkSize: BLOCK_BYTES }) }
    }
  }
  return encodeFrames(frames())
}

async function* inBlocks(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let [block, filled] = [Buffer.allocUnsafe(BLOCK_BYTES), 0]
  for await (const chunk of chunks)
    for (let taken = 0; taken < chunk.length;) {
      const copied = chunk.copy(block, filled, taken)
      taken += copied
      filled += copied
      if (filled < BLOCK_BYTES) continue
      yield block
      ;[block, filled] = [Buffer.allocUnsafe(BLOCK_BYTES), 0]
    }
  if (filled > 0) yield block.subarray(0, filled)
}

function parse<T>(frame: Frame | undefined, kind: Frame['kind'], schema: z.ZodType<T>): T {
  if (frame?.kind !== kind) throw damaged('its parts are out of order')
  try {
    return schema.parse(JSON.parse(frame.payload.toString()))
  } catch {
    throw damaged(`a part that should describe its ${kind} does not`)
  }
}

export async function decodeBackup(readAt: ReadAt): Promise<Backup> {
  const frames = decodeFrames(readAt)
  const next = async (): Promise<Frame | undefined> => (await frames.next()).value
  const contents = parse(await next(), 'contents', contentsSchema)
  let frame = await next()
  async function* rows(): AsyncGenerator<Buffer> {
    for (; frame?.kind === 'rows'; frame = await next())
      yield await promisify(inflateRaw)(frame.payload, {
        maxOutputLength: MAX_FRAME_BYTES,
        chunkSize: BLOCK_BYTES,
      }).catch(() => Promise.reject(damaged('some of its rows cannot be unpacked')))
  }
  async function* tables(): AsyncGenerator<TableData> {
    while (frame) {
      const table = parse(frame, 'table', tableSchema)
      frame = await next()
      yield { ...table, rows: rows() }
      while (frame?.kind === 'rows') frame = await next()
    }
  }
  return { contents, tables: tables() }
}

/** Reads all of it against its checksums. */
export async function checkBackup(readAt: ReadAt): Promise<Contents> {
  const { contents, tables } = await decodeBackup(readAt)
  for await (const table of tables) void table
  return contents
}

import * as decoding from 'lib0/decoding'
import * as encoding from 'lib0/encoding'
import { z } from 'zod'
import { binaryFormat, FormatError, readBytes, readHash, readJson, writeHash, writeJson } from '../world/binary'
import { hashBlob } from '../world/blobs'
import { COLLECTION_NAMES, describeIssues } from '../world/content'
import { idSchema } from '../world/ids'
import { patchFormat } from '../world/patch'
import type { Change } from './edit'
import type { JournalEntry } from './journal'

export const WORK_FILE_EXTENSION = '.wlwork'
export const MAX_BYTES = 256 * 2 ** 20
/** A few bytes can stand for a whole patch, so the size of a file says little of the memory that it needs. */
const MAX_PATCH_CELLS = 2 ** 27

const text = z.string().max(500)
const originSchema = z.object({ world: text, draft: text, title: text, author: text })
const key = { collection: z.enum(COLLECTION_NAMES), id: idSchema }
const fields = z.record(z.string(), z.unknown())
const changeSchema = z.discriminatedUnion('op', [
  z.object({ op: z.literal('put'), ...key, value: fields }),
  z.object({ op: z.literal('set'), ...key, fields }),
  z.object({ op: z.literal('remove'), ...key }),
  z.object({ op: z.literal('recovered'), entries: z.array(idSchema), undone: z.boolean().optional() }),
  z.object({ op: z.literal('patch') }),
])
const entrySchema = z.object({ id: idSchema, changes: z.array(changeSchema) })

export type WorkEntry = Pick<JournalEntry, 'id' | 'edit' | 'update'>

/** Someone's unsaved edits to one draft. */
export interface WorkFile {
  origin: z.infer<typeof originSchema>
  entries: WorkEntry[]
}

function readAs<T>(schema: z.ZodType<T>, decoder: decoding.Decoder): T {
  const { data, error } = schema.safeParse(readJson(decoder))
  if (error) throw new Error(describeIssues(error))
  return data
}

const readSized = (decoder: decoding.Decoder): Uint8Array => readBytes(decoder, decoding.readVarUint(decoder))

/** JSON would drop a field that is undefined, which unsets it as null does. */
function asJson(change: Change): unknown {
  if (change.op === 'patch') return { op: 'patch' }
  if (change.op !== 'set') return change
  const set = Object.entries(change.fields).map(([name, value]) => [name, value ?? null])
  return { ...change, fields: Object.fromEntries(set) }
}

function writeBody(encoder: encoding.Encoder, { origin, entries }: WorkFile): void {
  writeJson(encoder, origin)
  for (const { id, edit, update } of entries) {
    writeJson(encoder, { id, changes: edit.map(asJson) })
    encoding.writeVarUint8Array(encoder, update)
    for (const change of edit)
      if (change.op === 'patch') encoding.writeVarUint8Array(encoder, patchFormat.encode({ ...change, stamp: 0 }))
  }
}

function readBody(decoder: decoding.Decoder): WorkFile {
  const file: WorkFile = { origin: readAs(originSchema, decoder), entries: [] }
  let cells = 0
  function readPatch(): Change {
    const { stamp, ...record } = patchFormat.decode(readSized(decoder))
    if ((cells += record.patch.box.width * record.patch.box.height) > MAX_PATCH_CELLS)
      throw new Error('its strokes cover more ground than can be brought in at once')
    return { op: 'patch', ...record }
  }
  while (decoding.hasContent(decoder)) {
    const { id, changes } = readAs(entrySchema, decoder)
    const update = readSized(decoder).slice()
    file.entries.push({ id, update, edit: changes.map((change) => (change.op === 'patch' ? readPatch() : change)) })
  }
  return file
}

export const workFileFormat = binaryFormat<WorkFile>({
  name: 'file of unsaved work',
  magic: 'WLUW',
  version: 1,
  write(encoder, file) {
    const body = encoding.encode((inner) => writeBody(inner, file))
    writeHash(encoder, hashBlob(body))
    encoding.writeVarUint8Array(encoder, body)
  },
  read(decoder) {
    const [hash, body] = [readHash(decoder), readSized(decoder)]
    if (hashBlob(body) !== hash) throw new Error('it does not match its checksum')
    return readBody(decoding.createDecoder(body))
  },
})

export function refuseOversizedWork(bytes: number): void {
  if (bytes > MAX_BYTES) throw new FormatError(`A file of unsaved work may be ${MAX_BYTES / 2 ** 20} MB at most.`)
}

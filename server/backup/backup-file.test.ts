import { createHash } from 'node:crypto'
import { Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectToSurvive, refusalOf } from '../../engine/world/testing/damage'
import { damagedBytes } from '../../engine/world/testing/damaged'
import { checkBackup, decodeBackup, encodeBackup } from './backup-file'
import { decodeFrames, encodeFrames, type Frame, type ReadAt } from './frames'

const contents = { takenAt: '2030-01-31T09:00:00.000Z', migrations: ['0001_initial'], sequences: {} }
const noise = (length: number): Buffer => createHash('shake128', { outputLength: length }).digest()
const reading =
  (bytes: Uint8Array): ReadAt =>
  async (at, length) =>
    Buffer.from(bytes.subarray(at, at + length))

function encode(tables: Record<string, Buffer[]>): Promise<Buffer> {
  const data = Object.entries(tables).map(([name, chunks]) => ({ name, columns: ['id'], rows: Readable.from(chunks) }))
  return buffer(encodeBackup({ contents, tables: Readable.from(data) }))
}

async function decode(bytes: Uint8Array): Promise<Record<string, string>> {
  const tables: Record<string, string> = {}
  for await (const { name, rows } of (await decodeBackup(reading(bytes))).tables)
    tables[name] = (await buffer(rows)).toString('base64')
  return tables
}

const small = await encode({ User: [noise(90)], Empty: [], World: [Buffer.alloc(400)] })
const frames: Frame[] = []
for await (const frame of decodeFrames(reading(small))) frames.push(frame)

test('rows come back as they went in, however they were cut', async () => {
  const chunks = [noise(1), noise(2 ** 20 - 1), noise(2 ** 21 + 7)]
  const tables = await decode(await encode({ Blob: chunks, Empty: [] }))
  expect(tables.Blob === Buffer.concat(chunks).toString('base64')).toBe(true)
  expect(tables.Empty).toBe('')
})

test('a backup that is cut short anywhere is refused', async () => {
  for (let length = 0; length < small.length; length++)
    expect(await refusalOf(checkBackup(reading(small.subarray(0, length))))).toMatch(/ends too soon|not a Worldloom/)
})

test('a change to any one byte is noticed', async () => {
  for (let at = 0; at < small.length; at++)
    await refusalOf(checkBackup(reading(small.map((byte, index) => byte ^ +(index === at)))))
})

test('any damage is refused in one line', async () => {
  const changed = damagedBytes(small).filter((bytes) => !small.equals(bytes))
  await expectToSurvive(changed, async (bytes) =>
    expect(await refusalOf(checkBackup(reading(bytes)))).toMatch(/^This .*\.$/),
  )
})

test('damage under checksums that were made afresh is read or refused', async () => {
  const resigned = fc
    .nat(frames.length - 1)
    .chain((at) =>
      damagedBytes(frames[at].payload).map((bytes) => frames.with(at, { ...frames[at], payload: Buffer.from(bytes) })),
    )
  await expectToSurvive(fc.oneof(resigned, fc.shuffledSubarray(frames)), async (changed) =>
    decode(await buffer(encodeFrames(changed))),
  )
})

test('a later format is refused by its number, and so is anything after the end', async () => {
  expect(await refusalOf(decode(small.with(4, 2)))).toBe(
    'This backup is in format 2, and this Worldloom reads up to 1.',
  )
  expect(await refusalOf(decode(Buffer.concat([small, small])))).toMatch('goes on after its end')
})

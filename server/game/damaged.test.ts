import { createHash } from 'node:crypto'
import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import fc from 'fast-check'
import { afterAll, expect, onTestFinished, test, vi } from 'vitest'
import { compile } from '../../engine/build/compile'
import { manifestFormat } from '../../engine/build/manifest'
import { serverPartFormat } from '../../engine/build/server-part'
import { savedPlayerSchema, type SavedPlayer } from '../../engine/game/play/players'
import { Game } from '../../engine/game/testing/game'
import { describeIssues } from '../../engine/world/content'
import { flatLandscape } from '../../engine/world/landscape/flat'
import {
  expectTextToSurviveDamage,
  expectToSurvive,
  expectToSurviveDamage,
  expectValueToSurviveDamage,
} from '../../engine/world/testing/damage'
import { damagedText, damagedValue } from '../../engine/world/testing/damaged'
import { MemoryBlobs } from '../../engine/world/testing/memory-blobs'
import { boundsOf, snapshotOf } from '../../engine/world/testing/snapshots'
import { enrolmentSchema, exchangeSchema, reportSchema } from '../fleet/protocol'
import { readTicket, writeTicket } from '../fleet/ticket'
import { log } from '../log'
import { OperatorError } from '../operator-error'
import { readBuildFile, writeBuildFile } from '../standalone/build-file'
import { DiskPlayers } from '../standalone/disk-players'
import { prepareRelease } from './prepare-release'
import { StoredFile } from './stored-file'

const folder = await mkdtemp(join(tmpdir(), 'worldloom-damaged-'))
afterAll(() => rm(folder, { recursive: true }))
const file = join(folder, 'stored')

const player: SavedPlayer = {
  version: 1,
  position: { x: 1, y: 0 },
  hitPoints: 5,
  inventory: [['stick', 2]],
  equipment: { head: 'helmet' },
  skills: [['speech', 40]],
  flags: ['met'],
}
const blobs = new MemoryBlobs()
const build = await compile(await snapshotOf(flatLandscape(boundsOf(8)), blobs), blobs.read, blobs.write)

test('a saved player with wrong values is refused, or joins and is saved again', () => {
  const game = new Game('P..w')
  return expectValueToSurviveDamage(player, (value) => {
    const saved = savedPlayerSchema.safeParse(value).data
    if (!saved) return
    const { seat } = game.join('Ada', { saved })
    game.tick()
    expect(savedPlayerSchema.safeParse(seat.save()).error).toBeUndefined()
    seat.leave()
  })
})

test('a damaged file of players is read or refused', () =>
  expectTextToSurviveDamage(
    `{"format":1}\n${JSON.stringify([['ada', player]])}\n`,
    (text) => writeFile(file, text).then(() => DiskPlayers.open(file)),
    { runs: 100, refusal: OperatorError },
  ))

test('a server’s damaged file counts as none, unless it names another format', () => {
  const quiet = vi.spyOn(log, 'error').mockReturnValue()
  onTestFinished(() => quiet.mockRestore())
  const read = async (text: string): Promise<unknown> => {
    await writeFile(file, text)
    return new StoredFile(file, savedPlayerSchema).read().catch((error: Error) => {
      expect(error.message).toMatch(/is in format -?\d/)
    })
  }
  return expectTextToSurviveDamage(JSON.stringify({ format: 1, ...player }), read, { runs: 100 })
})

test('a damaged ticket is none, or is the same ticket', () => {
  const ticket = { server: 'north', player: { id: 'ada', name: 'Ada', many: false }, issuedAt: 5 }
  return expectToSurviveDamage(Buffer.from(writeTicket(ticket, 'key')), (bytes) => {
    expect([undefined, ticket]).toContainEqual(readTicket(Buffer.from(bytes).toString(), 'key'))
  })
})

test.each([
  ['enrolment', enrolmentSchema, { run: 'a', resumes: ['b'], revision: 1, url: 'https://example.com', capacity: 9 }],
  ['report', reportSchema, { run: 'a', state: 'serving', version: 1, players: 2, vitals: { ticks: [[1, 2, 3]] } }],
  ['exchange', exchangeSchema, { run: 'a', sequence: 1, revision: 1, held: [{ id: 'ada', player }], claims: [] }],
])('a server’s %s with wrong values is refused briefly, or can be stored', (_, schema, message) => {
  expect(schema.safeParse(message).error).toBeUndefined()
  return expectValueToSurviveDamage(
    message,
    (value) => {
      const { data, error } = schema.safeParse(value)
      if (error) expect(describeIssues(error)).toMatch(/^.{1,5000}$/)
      // Postgres takes no NUL, in text or in JSON.
      else expect(JSON.stringify(data)).not.toContain('\\u0000')
    },
    { runs: 200 },
  )
})

test('a damaged build file whose hash is right is read or refused', async () => {
  const whole = await writeBuildFile({ name: 'Vale', build }, async (hash) => blobs.stored.get(hash))
  const read = async (body: Uint8Array): Promise<unknown> => {
    const opened = await readBuildFile(Buffer.concat([body, createHash('sha256').update(body).digest()]))
    return prepareRelease({ hash: opened.build, version: 1 }, opened.read)
  }
  await expectToSurviveDamage(whole.subarray(0, -32), read, { runs: 100 })
})

test('a release with wrong values in its gameplay is prepared or refused', async () => {
  const manifest = manifestFormat.decode(await blobs.read(build))
  const part = serverPartFormat.decode(await blobs.read(manifest.server))
  const { spawns } = part.gameplay
  const broken = damagedText('{"spawns":{}}').filter((text) => text.length < 100)
  const gameplays = fc.oneof(
    damagedValue({ spawns }).map((rest) => ({ ...part.gameplay, spawns: undefined, ...(rest as object) })),
    broken,
  )
  const prepare = async (gameplay: unknown): Promise<unknown> => {
    const server = await blobs.write(serverPartFormat.encode({ ...part, gameplay: gameplay as never }))
    return prepareRelease(
      { hash: await blobs.write(manifestFormat.encode({ ...manifest, server })), version: 1 },
      blobs.read,
    )
  }
  await expectToSurvive(gameplays, prepare, { runs: 60 })
})

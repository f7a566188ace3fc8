import { existsSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { listen } from '../listen'
import { addMember } from '../testing/people'
import { sql } from '../testing/sql'
import { startStudio } from '../testing/studio'
import { embeddedPostgresOf, launchStudio, makeDataFolder, removeDataFolder } from '../testing/studio-process'
import { studioForThisFile } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const studio = await studioForThisFile()

/** What a start that fails prints, apart from its progress. */
async function complaintsWith(settings: Record<string, string>): Promise<string[]> {
  const dataFolder = await makeDataFolder()
  const started = launchStudio({ WORLDLOOM_DATA: dataFolder, ...settings })
  onTestFinished(() => started.kill('SIGTERM').then(() => removeDataFolder(dataFolder)))
  await expect(started.ready()).rejects.toThrow('exited with 1')
  return started
    .output()
    .split('\n')
    .filter((line) => line && !line.endsWith('…'))
}

async function newDatabase(name: string): Promise<string> {
  await sql(studio, `CREATE DATABASE ${name}`)
  return (await studio.databaseUrl()).replace(/postgres$/, name)
}

test('a taken port gets one clear line', async () => {
  const { port } = new URL(studio.url)
  expect(await complaintsWith({ PORT: port })).toEqual([
    `Port ${port} is already in use. Stop the program that has it, or set PORT to another.`,
  ])
})

test('a database that cannot be reached gets one clear line, without its password', async () => {
  const hangsUp = createServer((socket) => socket.destroy())
  const port = await listen(hangsUp, 0, '127.0.0.1')
  onTestFinished(() => void hangsUp.close())
  const complaints = await complaintsWith({ DATABASE_URL: `postgres://me:hunter2@127.0.0.1:${port}/world` })
  expect(complaints).toEqual([
    expect.stringMatching(`^Cannot reach the database at 127.0.0.1:${port} .* Check DATABASE_URL.$`),
  ])
  expect(complaints[0]).not.toContain('hunter2')
})

test.each([
  ['PORT', 'eighty', 'PORT must be a whole number from 0 to 65535.'],
  ['WORLDLOOM_ADMIN_TOKEN', 'short', 'WORLDLOOM_ADMIN_TOKEN must be 32 characters or more.'],
])('a bad %s gets one clear line', async (name, value, line) => {
  expect(await complaintsWith({ [name]: value })).toEqual([line])
})

test('a second studio on the same data folder is refused, and the first carries on', async () => {
  expect(await complaintsWith({ WORLDLOOM_DATA: studio.dataFolder })).toEqual([
    `Another studio is using ${studio.dataFolder}. Stop it, or set WORLDLOOM_DATA to another folder.`,
  ])
  expect((await fetch(`${studio.url}/api/health`)).status).toBe(200)
})

test('with DATABASE_URL, worlds are kept there and no Postgres is started', async () => {
  const second = await startStudio({ env: { DATABASE_URL: await newDatabase('external') } })
  onTestFinished(() => second.stop())
  const world = await TestWorld.create(second)
  await world.publish('live')
  expect((await world.join('Ada')).connected).toBe(true)
  expect(await sql(second, 'SELECT id FROM "World"')).toEqual([{ id: world.id }])
  expect(existsSync(join(second.dataFolder, 'postgres'))).toBe(false)
})

test('two studios run side by side, with worlds and cookies of their own', async () => {
  const second = await startStudio()
  onTestFinished(() => second.stop())
  const worlds = [await TestWorld.create(studio), await TestWorld.create(second)]
  expect((await second.api('GET', '/worlds')).body).toMatchObject([{ id: worlds[1].id }])

  const members = [await addMember(worlds[0], 'author'), await addMember(worlds[1], 'author')]
  const both = { cookie: members.map(({ cookie }) => cookie.cookie).join('; ') }
  for (const world of worlds) expect((await world.api('GET', '', undefined, both)).status).toBe(200)
})

test('Ctrl-C stops the studio, the game server and Postgres, with people connected', async () => {
  const second = await startStudio()
  onTestFinished(() => second.stop())
  const world = await TestWorld.create(second)
  await world.publish('live')
  await Promise.all([world.openDraft(), world.join('Ada')])

  const group = -second.process.pid
  process.kill(group, 'SIGINT')
  expect(await second.process.exited).toBe(0)
  expect(() => process.kill(group, 0)).toThrow('ESRCH')
  expect(await embeddedPostgresOf(second.dataFolder)).toBeUndefined()
  expect(second.process.output()).toMatch(/\nStopping…\n$/)
})

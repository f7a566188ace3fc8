import { appendFile, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, onTestFinished, test, vi } from 'vitest'
import { joinGame, type GuestAccess } from 'worldloom/client'
import { manifestFormat } from '../../engine/build/manifest'
import type { SavedPlayer } from '../../engine/game/play/players'
import { build } from '../commands/build'
import { runCli } from '../testing/cli'
import { eventually } from '../testing/eventually'
import { TestGameServer } from '../testing/game-server'
import { writeOrchard } from '../testing/orchard-folder'
import { readBuildFile } from './build-file'
import { DiskPlayers } from './disk-players'

const root = await mkdtemp(join(tmpdir(), 'worldloom-standalone-'))
afterAll(() => rm(root, { recursive: true }))
vi.spyOn(console, 'log').mockImplementation(() => {})

/** Builds the orchard, with walls on those tiles, over whatever has that name. */
async function built(name: string, walls: [x: number, y: number][] = []): Promise<string> {
  const [folder, file] = [join(root, name), join(root, `${name}.wlbuild`)]
  await writeOrchard(folder, walls)
  await build(folder, file, {})
  return file
}

async function guestOf({ url }: TestGameServer, guest: GuestAccess['guest']) {
  const player = await joinGame({ url, guest })
  onTestFinished(() => player.close())
  await eventually(() => player.inventory.apple).toBeDefined()
  return player
}

test('a server runs a file with no studio, takes up each new one with nobody disconnected, and refuses a bad one', async () => {
  const file = await built('swapped')
  const server = await TestGameServer.onFile(file)
  const ada = await guestOf(server, { name: 'Ada' })
  const [self] = ada.entities().filter(({ self }) => self)
  const ben = await guestOf(server, { name: 'Ben' })
  await Promise.all([ada.walkTo(8, 2), ben.walkTo(8, 2)])
  await ben.close()
  const first = await readFile(file)

  await built('swapped', [[7, 1], [8, 1], [9, 1], [7, 2], [9, 2], [7, 3], [8, 3], [9, 3]]) // prettier-ignore
  await eventually(() => ada.log.at(-1)?.text).toContain('you have been moved')
  expect([ada.version, await ada.walkTo(2, 2), await ada.walkTo(8, 2)]).toEqual([2, true, false])
  const back = await guestOf(server, { pass: ben.pass })
  await eventually(() => back.log.at(-1)?.text).toContain('you have been moved')

  await writeFile(file, first.map((byte, at) => (at === first.length >> 1 ? byte ^ 1 : byte))) // prettier-ignore
  await eventually(() => server.output).toContain('release 2 runs on. This build file is damaged')
  await writeFile(file, first.with(4, 200))
  await eventually(() => server.output).toContain('release 2 runs on. This build file is in format 200')
  expect([ada.version, await ada.walkTo(2, 2)]).toEqual([2, true])

  await writeFile(file, first)
  await eventually(() => ada.version).toBe(1)
  expect([await ada.walkTo(8, 2), ada.inventory.apple]).toEqual([true, 3])
  expect(ada.entities().find(({ self }) => self)!.id).toBe(self.id)
})

test('its players are kept on its disk, through a stop and through a kill', async () => {
  const file = await built('kept')
  const server = await TestGameServer.onFile(file, '--capacity', '1')
  const ada = await guestOf(server, { name: 'Ada' })
  await expect(guestOf(server, { name: 'Ben' })).rejects.toThrow('This game is full')
  const rival = await runCli(['game', file, '--name', 'alone'], { WORLDLOOM_DATA: server.folder, PORT: '0' })
  expect(rival).toMatchObject({ code: 1, stderr: expect.stringContaining('another --name') })
  await ada.drop('apple', 1)
  await ada.walkTo(5, 3)
  expect(await server.kill('SIGTERM')).toBe(0)
  await server.launch()
  await eventually(() => ada.connected && [ada.inventory.apple, ada.position]).toEqual([2, { x: 5, y: 3 }])

  await ada.drop('apple', 1)
  await ada.close()
  await eventually(() => readFile(join(server.folder, 'games/alone/players.ndjson'), 'utf8')).toContain('["apple",1]')
  await server.kill('SIGKILL')
  await server.launch()
  const back = await guestOf(server, { name: 'Ada again', pass: ada.pass })
  expect([back.inventory.apple, back.entities().find(({ self }) => self)!.name]).toEqual([1, 'Ada again'])
})

test('it serves the game page and the client part, and nothing of the server part', async () => {
  const file = await built('served')
  const { url } = await TestGameServer.onFile(file)
  const { build: manifest, read } = await readBuildFile(await readFile(file))
  const { client, server } = manifestFormat.decode(await read(manifest))
  const [script] = /\/_next\/static\/[^"]+\.js/.exec(await (await fetch(url)).text())!
  const blob = (hash: string) => `/api/v1/worlds/game/channels/live/public/blobs/${hash}`
  const paths = [script, blob(client), blob(server), blob(manifest), '/_next/static/none.js', '/worlds/any', '/metrics']
  const statuses = await Promise.all(paths.map(async (path) => (await fetch(url + path)).status))
  expect(statuses).toEqual([200, 200, 404, 404, 404, 404, 401])
  await expect(joinGame({ url, guest: { pass: 'wlp_made.up' } })).rejects.toThrow('not a guest’s pass')
  await expect(joinGame({ url, guest: { name: 'A\nB' } })).rejects.toThrow('control characters')
})

test('the same world gives the same file', async () => {
  expect((await readFile(await built('one'))).equals(await readFile(await built('other')))).toBe(true)
})

test('a world with errors is not built, and the last build stays', async () => {
  const file = await built('broken')
  const before = await readFile(file)
  await writeFile(join(root, 'broken', 'spawns.yaml'), 'lost: { kind: wolf, x: 900, y: 2 }')
  const { code, stderr } = await runCli(['build', join(root, 'broken'), file])
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^error .*A world with errors cannot be built\.\n$/s)])
  expect((await readFile(file)).equals(before)).toBe(true)
})

test('a file that is cut short, is something else or is not there starts no server', async () => {
  const bytes = await readFile(await built('cut'))
  for (const length of [9, 40, bytes.length - 1])
    await expect(readBuildFile(bytes.subarray(0, length))).rejects.toThrow('damaged or cut short')
  await expect(readBuildFile(Buffer.from('name: Orchard'))).rejects.toThrow('not a Worldloom build file')
  const missing = await runCli(['game', join(root, 'none.wlbuild')], { WORLDLOOM_DATA: root })
  expect(missing).toMatchObject({ code: 1, stderr: expect.stringMatching(/^Cannot read .*no such file\.\n$/) })
})

test('a save that a crash cut short is dropped whole, and a damaged or newer file is left alone', async () => {
  const file = join(root, 'players.ndjson')
  const withApples = (count: number): SavedPlayer => ({ version: 1, inventory: [['apple', count]], equipment: {}, skills: [], flags: [] }) // prettier-ignore
  async function exchange(store: DiskPlayers, apples: Record<string, number> = {}) {
    const held = new Map(Object.entries(apples).map(([id, count]) => [id, withApples(count)]))
    const claims = ['ada', 'ben'].map((id) => ({ id, ifHeld: 'recall' as const }))
    const { granted } = await store.exchange({ held, changed: new Set(held.keys()), claims })
    return granted.map(({ player }) => player?.inventory[0][1])
  }
  const store = await DiskPlayers.open(file)
  for (const ada of [3, 2, 1]) await exchange(store, { ada, ben: 6 - ada })
  await writeFile(file, (await readFile(file)).subarray(0, -20))
  const reopened = await DiskPlayers.open(file)
  expect(await exchange(reopened)).toEqual([2, 4])
  await exchange(reopened, { ada: 7 })
  expect(await exchange(await DiskPlayers.open(file))).toEqual([7, 4])

  await appendFile(file, 'rot\n')
  await expect(DiskPlayers.open(file)).rejects.toThrow('Line 3 of')
  await writeFile(file, '{"format":2}\n')
  await expect(DiskPlayers.open(file)).rejects.toThrow('is in format 2')
})

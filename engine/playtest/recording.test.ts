import * as encoding from 'lib0/encoding'
import { expect, test } from 'vitest'
import { worldOf } from '../game/testing/game'
import { FormatError } from '../world/binary'
import { randomAt } from '../world/random'
import { decodeRecording, RecordingEncoder, type Entry } from './recording'
import { RECORDING_LIMITS } from './recording-limits'
import { recordAdventure, replayToTheEnd } from './testing/adventure'
import { TestPlaytest, TestReplay } from './testing/playtest'

const { bytes, hashes, ticks } = await recordAdventure()

function rewritten(change: (entries: Entry[]) => Entry[]): Uint8Array {
  const { start, entries, end } = decodeRecording(bytes)
  return new RecordingEncoder().encode(...change([start, ...entries, end]))
}

test('a recording of a talk, a fight and a world change replays to the same state', () => {
  expect(replayToTheEnd(bytes)).toEqual({ hash: hashes.get(ticks), exact: true })
})

test('seeking either way gives the state that there was at that tick', () => {
  const replay = new TestReplay(bytes)
  const order = [...hashes.keys()]
  for (const tick of [...order.toReversed(), ...order])
    expect(replay.seek(tick).host.simulation.hash()).toBe(hashes.get(tick))
})

test('a replay shows what its player saw and heard, and pauses at its end', () => {
  const replay = new TestReplay(bytes).ask({ type: 'pause', on: false })
  replay.until(() => replay.client.dialogue).until(() => replay.client.log.some(({ text }) => text === 'Here I go'))
  replay.ask({ type: 'speed', speed: 8 }).until(() => replay.report.pace!.paused)
  expect(replay.report).toMatchObject({ tick: ticks, self: { flags: ['wolves-asked'] } })
  expect(replay.client.self).toMatchObject({ name: 'Ada', equipment: ['sword'] })
})

test('playing on from the end starts again, and forgets what was said', () => {
  const replay = new TestReplay(bytes).ask({ type: 'speed', speed: 8 }).ask({ type: 'pause', on: false })
  replay.until(() => replay.report.pace!.paused).ask({ type: 'pause', on: false })
  expect([replay.report.tick, replay.client.log, replay.client.self!.x]).toEqual([0, [], 3])
})

test('choosing a player who joined later goes to when they did', () => {
  const replay = new TestReplay(bytes)
  const ben = replay.report.visits![1]
  replay.ask({ type: 'watch', player: ben.id })
  expect([ben.from > 0, replay.report.tick, replay.client.self!.name]).toEqual([true, ben.from, 'Ben'])
  expect(replay.seek(0).client.self!.name).toBe('Ada')
})

test('deaths and world changes are marked', () => {
  const { marks } = new TestReplay(bytes).report
  expect(new Set(marks!.map(({ kind }) => kind))).toEqual(new Set(['edit', 'kill', 'death']))
  const death = marks!.find(({ kind }) => kind === 'death')!
  const replay = new TestReplay(bytes)
  replay.ask({ type: 'watch', player: replay.report.visits![1].id })
  expect(death.label).toMatch(/killed Ben$/)
  expect([replay.seek(death.tick - 1).client.self!.dead, replay.ask({ type: 'step' }).client.self!.dead]).toEqual([
    false,
    true,
  ])
})

test('a creature can be inspected in a replay, and nothing can be changed', async () => {
  const replay = new TestReplay(bytes)
  const before = replay.host.simulation.hash()
  replay.ask({ type: 'inspect', near: { x: 1, y: 2 } }).ask({ type: 'teleport', to: { x: 9, y: 0 } })
  expect(await replay.client.walkTo(5, 0)).toBe(false)
  expect([replay.report.inspection!.name, replay.tick().host.simulation.hash()]).toEqual(['Farmer', before])
})

test('a replay that goes differently says by when', () => {
  const reseeded = rewritten((all) => all.map((entry) => (entry.type === 'start' ? { ...entry, seed: 99 } : entry)))
  expect(new TestReplay(reseeded).report.replay!.differsAt).toBe(50)
})

test('a crowded game is checked too', async () => {
  const ada = new TestPlaytest('P..s..s..s......', { marks: { s: { count: 100 } } }).join('Ada').wait(6)
  const { start, entries, end } = decodeRecording(await ada.recording())
  const withSeed = (seed: number) => new RecordingEncoder().encode({ ...start, seed }, ...entries, end)
  expect([start.seed, 99].map((seed) => replayToTheEnd(withSeed(seed)).exact)).toEqual([true, false])
})

test('only what really changed is stored', async () => {
  const playtest = new TestPlaytest('P..w..s')
  const ada = playtest.join('Ada')
  for (const drawing of ['P..w..s', 'P...w.s', 'P...w.s', 'P#..w.s', 'P#....s']) playtest.become(drawing)
  const changes = decodeRecording(await ada.recording()).entries.flatMap((entry) =>
    'world' in entry ? entry.world : [],
  )
  expect(changes.map(({ tiles, gameplay }) => [tiles.length, gameplay])).toEqual([
    [0, { put: { spawns: { 'w-0': { kind: 'wolf', x: 4, y: 0, rotation: 0 } } }, removed: {} }],
    [1, undefined],
    [0, { put: {}, removed: { spawns: ['w-0'] } }],
  ])
})

test('a field that JSON cannot hold does not make a replay differ', async () => {
  const playtest = new TestPlaytest('P..s')
  const ada = playtest.join('Ada').wait(1)
  playtest.become('P..s', { marks: { s: { count: undefined } } })
  expect(replayToTheEnd(await ada.recording()).exact).toBe(true)
})

test('a reset starts a new recording, of the world as it is then', async () => {
  const playtest = new TestPlaytest('P...')
  const ada = playtest.join('Ada').wait(9)
  playtest.become('P..f')
  const replay = new TestReplay(await ada.ask({ type: 'reset' }).recording())
  expect([replay.report.replay!.ticks, replay.client.entities.size, replay.report.marks]).toEqual([2, 2, []])
})

test.each([{ ticks: 20 }, { unpackedBytes: 40_000 }])(
  'past %o a recording stops, says so, and still replays',
  async (limit) => {
    const playtest = new TestPlaytest('P..s', {}, { limits: { ...RECORDING_LIMITS, ...limit } })
    const ada = playtest.join('Ada')
    for (let turn = 0; turn < 20; turn++) playtest.become('P#.s').become('P..s')
    const replay = new TestReplay(await ada.recording())
    expect([ada.report.recordingFull, replay.report.recordingFull]).toEqual([true, true])
    expect(replay.report.replay).toEqual({ ticks: expect.any(Number), surveyed: expect.any(Number), seeking: false })
    expect(replay.report.replay!.ticks).toBeLessThanOrEqual(20)
  },
)

test('a recording of many blocks arrives in pieces, whole', async () => {
  const world = worldOf('P...')
  const playtest = new TestPlaytest(world)
  const ada = playtest.join('Ada')
  const [[key]] = world.tiles
  for (let turn = 0; turn < 250; turn++) {
    const noise = Uint8Array.from({ length: 4096 }, (_, index) => (index < 4 ? 0 : randomAt(turn, index) * 3))
    playtest.host.changeWorld({ bounds: world.bounds, tiles: [[key, noise]] })
  }
  const file = await ada.recording()
  expect(file.length).toBeGreaterThan(3 * 2 ** 16)
  expect(decodeRecording(file).entries.filter(({ type }) => type === 'world')).toHaveLength(250)
})

test('every truncated file is refused', () => {
  for (let length = 0; length < bytes.length; length += 7)
    expect(() => decodeRecording(bytes.slice(0, length))).toThrow(length < 5 ? /not a Worldloom recording/ : /damaged/)
})

test('a file with any byte changed is refused', () => {
  // The last byte may end in bits that mean nothing.
  for (let at = 5; at < bytes.length - 1; at += 29)
    expect(() => decodeRecording(bytes.with(at, bytes[at] ^ 0xff))).toThrow(FormatError)
})

test('a newer file is refused with its version', () => {
  expect(() => decodeRecording(bytes.with(4, 2))).toThrow('This recording is in format 2')
})

test('an oversized file is refused', () => {
  expect(() => decodeRecording(new Uint8Array(17 * 2 ** 20))).toThrow('17 MB, and no recording is over 16 MB')
})

test('a small file that claims to unpack to a great deal is refused', () => {
  const block = encoding.encode((encoder) => encoding.writeVarUint(encoder, 2 ** 30))
  expect(() => decodeRecording(Uint8Array.of(...bytes.slice(0, 5), 1, block.length, ...block))).toThrow(
    'unpacks to more',
  )
})

test.each<[string, (entries: Entry[]) => Entry[]]>([
  ['lacks its start or its end', (all) => all.slice(0, -1)],
  ['out of order', (all) => all.with(3, { ...all[3], tick: 9999 })],
  ['longer than any recording', (all) => all.with(-1, { ...all.at(-1)!, tick: 1e9 })],
  ['nobody plays in it', (all) => all.filter(({ type }) => type !== 'join')],
  ['makes no sense', (all) => all.with(1, { tick: 0, type: 'teleport', player: 1, to: { x: 0.5, y: 0 } })],
])('a file is refused with “%s”', (reason, change) => {
  expect(() => decodeRecording(rewritten(change))).toThrow(reason)
})

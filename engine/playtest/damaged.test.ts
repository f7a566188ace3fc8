import fc from 'fast-check'
import { test } from 'vitest'
import { GameClient } from '../game/client'
import {
  decodeServerMessages,
  encodeClientMessage,
  encodeServerMessages,
  readSeat,
  type ClientMessage,
} from '../game/protocol'
import { damagedBytes, damagedText, damagedValue } from '../world/testing/damaged'
import { expectTextToSurviveDamage, expectToSurvive, expectToSurviveDamage } from '../world/testing/damage'
import type { Control } from './controls'
import { Playback } from './playback'
import { PlaytestClient } from './playtest-client'
import { decodeRecording, RecordingEncoder, type Entry } from './recording'
import { TestPlaytest } from './testing/playtest'

const MEADOW = 'f.P.i..w'
const playtest = new TestPlaytest(MEADOW)
const ada = playtest.join('Ada').say('Hello').walkTo('Stick').pickUp()
const CONTROLS: Control[] = [
  { type: 'teleport', to: { x: 1, y: 0 } },
  { type: 'grant', effect: { type: 'give', item: 'sword', count: 1 } },
  { type: 'inspect', near: { x: 7, y: 0 } },
  { type: 'invulnerable', on: true },
  { type: 'playAs', kind: 'sheep' },
  { type: 'speed', speed: 2 },
]
for (const control of CONTROLS) ada.ask(control)
playtest.become('f.P.i.#w').join('Ben').seat.leave()
const recording = await ada.recording()
const heard = ada.received.flatMap((bytes) => decodeServerMessages(bytes))

const asJson = (value: unknown) =>
  fc.oneof(
    damagedValue(value).map((damaged) => JSON.stringify(damaged)),
    damagedText(JSON.stringify(value)),
  )

/** The game must go on after each, whether it was taken or refused. */
function expectHostToSurvive(messages: fc.Arbitrary<Uint8Array>): Promise<void> {
  const game = new TestPlaytest(MEADOW)
  return expectToSurvive(
    messages,
    (bytes) => {
      const { seat } = game.join('Eve')
      try {
        seat.receive(bytes)
      } finally {
        game.tick()
        seat.leave()
      }
    },
    { runs: 150 },
  )
}

test('a damaged request is carried out or refused', () => {
  const requests: ClientMessage[] = [
    { type: 'walk', request: 1, x: 3, y: 0 },
    { type: 'attack', request: 2, target: 3 },
    { type: 'steer', east: 1, north: -1 },
    { type: 'choose', serial: 1, index: 0 },
    { type: 'drop', item: 'stick', count: 1 },
    { type: 'takeOff', slot: 'head' },
    { type: 'say', text: 'Hello' },
  ]
  return expectHostToSurvive(fc.oneof(...requests.map((request) => damagedBytes(encodeClientMessage(request)))))
})

test('a damaged control is obeyed or refused', () =>
  expectHostToSurvive(fc.oneof(...CONTROLS.map(asJson)).map((json) => encodeClientMessage({ type: 'playtest', json }))))

function hear(bytes: Uint8Array): void {
  const client = new GameClient(() => undefined)
  void new PlaytestClient(client).fetchRecording()
  client.receive(bytes)
}

test('damaged news of a game is heard or refused', () =>
  expectToSurviveDamage(encodeServerMessages(heard.filter(({ type }) => type !== 'playtest')), hear, { runs: 500 }))

test('damaged news of a playtest is heard or refused', () => {
  const piece = { type: 'recording', from: 0, length: 6, piece: 'V0xSQwEB' }
  const reports = heard.flatMap((message) => (message.type === 'playtest' ? JSON.parse(message.json) : []))
  const news = fc.oneof(asJson(piece), fc.oneof(...reports.filter(({ type }) => type === 'report').map(asJson)))
  return expectToSurvive(news, (json) => hear(encodeServerMessages([{ type: 'playtest', json }])))
})

test('a damaged seat is read or refused', () => expectTextToSurviveDamage('{"seat":2}', readSeat, { runs: 50 }))

test('a damaged recording is read or refused', () => expectToSurviveDamage(recording, decodeRecording, { runs: 100 }))

test('a recording with sound checksums and wrong values is refused, or plays to its end', () => {
  const { start, entries, end } = decodeRecording(recording)
  const all: Entry[] = [start, ...entries, end]
  // Ticks, tiles and requests are not JSON, and the encoder has to be able to write them.
  const rewritten = all.map((entry, index) =>
    damagedValue({
      ...entry,
      tick: undefined,
      request: undefined,
      ...('world' in entry && { world: { ...entry.world, tiles: undefined } }),
    })
      .filter(
        (head) => (head as Entry | null)?.type === entry.type && (!('world' in entry) || 'world' in (head as Entry)),
      )
      .map((head) => {
        const { world } = head as typeof start
        const binary = { tick: entry.tick, ...('request' in entry && { request: entry.request }) }
        const mended = {
          ...(head as object),
          ...binary,
          ...('world' in entry && { world: { ...world, tiles: entry.world.tiles } }),
        }
        return new RecordingEncoder().encode(...all.with(index, mended as Entry))
      }),
  )
  return expectToSurvive(
    fc.oneof(...rewritten),
    (bytes) => {
      for (const playback = Playback.start(decodeRecording(bytes)); !playback.ended;) playback.step()
    },
    { runs: 50 },
  )
})

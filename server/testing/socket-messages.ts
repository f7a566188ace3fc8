import { once } from 'node:events'
import { onTestFinished } from 'vitest'
import type WebSocket from 'ws'
import { MESSAGE, SYNC } from '../../engine/draft/sync-protocol'
import { encodeClientMessage, type Request } from '../../engine/game/protocol'
import type { Control } from '../../engine/playtest/controls'
import { randomId } from '../../engine/world/ids'
import { eventually } from './eventually'
import { connect, RawSocket } from './raw-socket'
import type { Credentials } from './studio'
import type { TestWorld } from './test-world'

/** One of each kind, which the compiler holds to. */
type Samples<Message extends { type: string }> = {
  [Type in Message['type']]: Omit<Extract<Message, { type: Type }>, 'type'>
}

const REQUESTS: Samples<Request> = {
  walk: { request: 1, x: 1, y: 1 },
  attack: { request: 2, target: 99 },
  talk: { request: 3, target: 99 },
  pickUp: { request: 4, target: 99 },
  steer: { east: 1, north: 0 },
  stop: {},
  choose: { serial: 1, index: 0 },
  wear: { item: 'stick' },
  takeOff: { slot: 'head' },
  use: { item: 'stick' },
  drop: { item: 'stick', count: 1 },
  say: { text: 'Hello' },
}

const CONTROLS: Samples<Control> = {
  report: {},
  pause: { on: false },
  step: {},
  speed: { speed: 1 },
  inspect: {},
  reset: {},
  teleport: { to: { x: 1, y: 1 } },
  invulnerable: { on: true },
  playAs: {},
  grant: { effect: { type: 'setFlag', flag: 'rich' } },
  sendRecording: {},
  seek: { tick: 0 },
  watch: { player: 1 },
}

const GAME_MESSAGES = new Map([
  ...Object.entries(REQUESTS).map(
    ([type, fields]) => [type, encodeClientMessage({ type, ...fields } as Request)] as const,
  ),
  ...Object.entries(CONTROLS).map(
    ([type, fields]) =>
      [type, encodeClientMessage({ type: 'playtest', json: JSON.stringify({ type, ...fields }) })] as const,
  ),
])

/** Sends a kind of message, and resolves with whether it was heeded. */
export type Sender = (kind: string) => Promise<boolean>

export interface Protocol {
  kinds: string[]
  open(world: TestWorld, path: string, credentials: Credentials): Sender
}

async function opened(world: TestWorld, path: string, credentials: Credentials): Promise<WebSocket> {
  const socket = connect(world.studio, path, credentials)
  onTestFinished(() => socket.terminate())
  // A game says nothing until it has seated its player.
  await once(socket, path.startsWith('/news/') ? 'open' : 'message')
  return socket
}

/** A pong comes after whatever was sent before its ping has been dealt with. */
function staysOpen(socket: WebSocket): Promise<boolean> {
  return new Promise((resolve) => {
    const closed = (): void => resolve(false)
    socket.once('close', closed).once('pong', () => (socket.off('close', closed), resolve(true)))
    socket.ping()
  })
}

export const GAME: Protocol = {
  kinds: [...GAME_MESSAGES.keys()],
  open(world, path, credentials) {
    let socket: WebSocket | undefined
    return async (kind) => {
      socket ??= await opened(world, path, credentials)
      socket.send(GAME_MESSAGES.get(kind)!)
      if (!(await staysOpen(socket))) socket = undefined
      return socket !== undefined
    }
  },
}

/** A page only listens to it, so what is heeded is what someone else hears. */
export const NEWS: Protocol = {
  kinds: ['anything'],
  open: (world, path, credentials) => async () => {
    const [speaker, listener] = [await opened(world, path, credentials), await opened(world, path, credentials)]
    const heard: string[] = []
    listener.on('message', (topic) => heard.push(String(topic)))
    speaker.send('rumour')
    await staysOpen(speaker)
    await staysOpen(listener)
    return heard.includes('rumour')
  },
}

async function writes(socket: RawSocket, witness: RawSocket, kind: 1 | 2): Promise<boolean> {
  const id = randomId()
  socket.sendUpdate(socket.placeOak(id), kind)
  await socket.roundTrip().catch(() => undefined)
  await witness.roundTrip()
  return witness.doc.getMap('scenery').has(id)
}

async function answered(socket: RawSocket, answers: unknown[], send: () => void): Promise<boolean> {
  const before = answers.length
  send()
  await eventually(() => answers.length).toBeGreaterThan(before)
  return socket.roundTrip().then(() => true)
}

type SyncKind = keyof typeof SYNC | Exclude<keyof typeof MESSAGE, 'sync'>

const SYNC_MESSAGES: Record<SyncKind, (socket: RawSocket, witness: RawSocket) => Promise<boolean>> = {
  step1: (socket) => socket.roundTrip().then(() => true),
  step2: (socket, witness) => writes(socket, witness, SYNC.step2),
  update: (socket, witness) => writes(socket, witness, SYNC.update),
  awareness: (socket, witness) =>
    answered(socket, witness.presences, () => socket.sendAwareness(socket.doc.clientID, 1, {})),
  queryAwareness: (socket) =>
    answered(socket, socket.presences, () => socket.send(Uint8Array.of(MESSAGE.queryAwareness))),
  receipt: (socket) => answered(socket, socket.receipts, () => socket.askForReceipt(1)),
}

export const DRAFT: Protocol = {
  kinds: [...Object.keys(SYNC), ...Object.keys(MESSAGE).filter((kind) => kind !== 'sync')],
  open(world, _, credentials) {
    const witness = RawSocket.open(world)
    return async (kind) => SYNC_MESSAGES[kind as SyncKind](await RawSocket.open(world, credentials), await witness)
  },
}

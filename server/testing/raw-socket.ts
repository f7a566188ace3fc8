import { once } from 'node:events'
import { json } from 'node:stream/consumers'
import * as decoding from 'lib0/decoding'
import * as encoding from 'lib0/encoding'
import { onTestFinished } from 'vitest'
import WebSocket from 'ws'
import * as Y from 'yjs'
import { captureUpdate } from '../../engine/draft/document'
import { MESSAGE, receiptMessage, SYNC, syncMessage } from '../../engine/draft/sync-protocol'
import { headersFor, type Credentials, type TestStudio } from './studio'
import type { TestWorld } from './test-world'

export const connect = (studio: TestStudio, path: string, credentials: Credentials): WebSocket =>
  new WebSocket(studio.url.replace('http', 'ws') + path, { headers: headersFor(credentials) })

/** Asks for a socket and hangs up. The status is 101 if it was let in. */
export function knock(
  studio: TestStudio,
  path: string,
  credentials: Credentials,
): Promise<{ status: number; body?: unknown }> {
  const socket = connect(studio, path, credentials)
  return new Promise((resolve, reject) => {
    socket.on('error', reject)
    socket.on('open', () => (socket.close(), resolve({ status: 101 })))
    socket.on('unexpected-response', (_, response) =>
      json(response).then((body) => resolve({ status: response.statusCode!, body }), reject),
    )
  })
}

/** A client of the sync protocol that sends only what a test tells it to. */
export class RawSocket {
  readonly doc = new Y.Doc()
  readonly receipts: number[] = []
  /** What it has been told of who is here. */
  readonly presences: Uint8Array[] = []
  readonly closed: Promise<{ code: number; reason: string }>

  private constructor(private readonly socket: WebSocket) {
    socket.on('message', (data: Buffer) => this.receive(decoding.createDecoder(new Uint8Array(data))))
    this.closed = new Promise((resolve) => socket.on('close', (code, reason) => resolve({ code, reason: `${reason}` })))
  }

  static async open({ studio, id }: TestWorld, credentials: Credentials = studio.token): Promise<RawSocket> {
    const raw = new RawSocket(connect(studio, `/sync/${id}`, credentials))
    onTestFinished(() => raw.socket.terminate())
    await once(raw.socket, 'open')
    await raw.roundTrip()
    return raw
  }

  /** Writes to its own copy, and returns the update without sending it. */
  write(root: string, key: string, value: unknown): Uint8Array {
    return captureUpdate(this.doc, () => this.doc.getMap(root).set(key, value))!
  }

  placeOak(id: string): Uint8Array {
    return this.write('scenery', id, { kind: 'oak', x: 1, y: 1, rotation: 0, scale: 1 })
  }

  send(message: Uint8Array | string): void {
    this.socket.send(message)
  }

  close(): void {
    this.socket.close()
  }

  sendUpdate(update: Uint8Array, kind: typeof SYNC.update | typeof SYNC.step2 = SYNC.update): void {
    this.send(syncMessage(kind, update))
  }

  askForReceipt(number: number): void {
    this.send(receiptMessage(number))
  }

  sendAwareness(client: number, clock: number, state: object | null): void {
    const update = encoding.encode((encoder) => {
      for (const value of [1, client, clock]) encoding.writeVarUint(encoder, value)
      encoding.writeVarString(encoder, JSON.stringify(state))
    })
    this.send(
      encoding.encode((encoder) => {
        encoding.writeVarUint(encoder, MESSAGE.awareness)
        encoding.writeVarUint8Array(encoder, update)
      }),
    )
  }

  /** Afterwards the server has dealt with all that was sent, and this copy is up to date. Rejects if it is closed. */
  async roundTrip(): Promise<void> {
    const synced = once(this.socket, 'synced')
    this.send(syncMessage(SYNC.step1, Y.encodeStateVector(this.doc)))
    const closed = await Promise.race([synced.then(() => undefined), this.closed])
    if (closed) throw new Error(`The socket was closed with ${closed.code}. ${closed.reason}`)
  }

  private receive(decoder: decoding.Decoder): void {
    const type = decoding.readVarUint(decoder)
    if (type === MESSAGE.receipt) this.receipts.push(decoding.readVarUint(decoder))
    if (type === MESSAGE.awareness) this.presences.push(decoding.readVarUint8Array(decoder))
    if (type !== MESSAGE.sync) return
    const kind = decoding.readVarUint(decoder)
    if (kind !== SYNC.step1) Y.applyUpdate(this.doc, decoding.readVarUint8Array(decoder))
    if (kind === SYNC.step2) this.socket.emit('synced')
  }
}

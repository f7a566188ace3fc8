import { randomBytes } from 'node:crypto'
import { request } from 'node:http'
import type { Socket } from 'node:net'
import * as encoding from 'lib0/encoding'
import { receiptMessage, SYNC, syncMessage } from '../../engine/draft/sync-protocol'

/** Where a scripted author connects, and what it speaks. */
export interface Line {
  protocol: keyof typeof PROTOCOLS
  url: string
  headers: Record<string, string>
}

export const HOCUSPOCUS_DOCUMENT = 'world'

const named = (type: number, write: (encoder: encoding.Encoder) => void) =>
  encoding.encode((encoder) => {
    encoding.writeVarString(encoder, HOCUSPOCUS_DOCUMENT)
    encoding.writeVarUint(encoder, type)
    write(encoder)
  })

/** The messages that each server's own client sends, on arrival and for an edit. */
export const PROTOCOLS = {
  worldloom: {
    hello: (): Uint8Array[] => [],
    edit: (update: Uint8Array, number: number) => [syncMessage(SYNC.update, update), receiptMessage(number)],
  },
  hocuspocus: {
    hello: () => [
      named(2, (encoder) => {
        encoding.writeVarUint(encoder, 0)
        encoding.writeVarString(encoder, '')
      }),
    ],
    edit: (update: Uint8Array) => [
      named(0, (encoder) => {
        encoding.writeVarUint(encoder, SYNC.update)
        encoding.writeVarUint8Array(encoder, update)
      }),
    ],
  },
}

/** A client's binary WebSocket frame, of under 64 KB. */
function frame(message: Uint8Array): Buffer {
  const { length } = message
  const mask = randomBytes(4)
  const size = length < 126 ? [0x80 | length] : [0x80 | 126, length >> 8, length & 0xff]
  return Buffer.concat([Uint8Array.of(0x82, ...size), mask, message.map((byte, index) => byte ^ mask[index % 4])])
}

export const frames = (messages: Uint8Array[]) => Buffer.concat(messages.map(frame))

/** The bare socket after a WebSocket handshake. Parsing what hundreds of authors receive would cost more than serving it. */
export function openBareSocket({ url, headers }: Line): Promise<Socket> {
  const upgrade = {
    connection: 'Upgrade',
    upgrade: 'websocket',
    'sec-websocket-version': '13',
    'sec-websocket-key': randomBytes(16).toString('base64'),
  }
  return new Promise((resolve, reject) =>
    request(url, { headers: { ...headers, ...upgrade }, agent: false })
      .on('upgrade', (_response, socket) => resolve(socket.setNoDelay()))
      .on('response', ({ statusCode }) => reject(new Error(`A scripted author was refused with ${statusCode}.`)))
      .on('error', reject)
      .end(),
  )
}

import { randomBytes } from 'node:crypto'
import { connect, type Socket } from 'node:net'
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

const BIN = Buffer.alloc(2 ** 23)

/**
 * The bare socket after a WebSocket handshake. Each `resume` discards what has arrived, in one read. Real authors are on other
 * machines, and here waking for every message and parsing it would cost more than serving it does.
 */
export async function openBareSocket({ url, headers }: Line): Promise<Socket> {
  const { host, hostname, port, pathname } = new URL(url)
  const upgrade = {
    ...headers,
    host,
    connection: 'Upgrade',
    upgrade: 'websocket',
    'sec-websocket-version': '13',
    'sec-websocket-key': randomBytes(16).toString('base64'),
  }
  let hearAnswer: ((answer: string) => void) | undefined
  function discard(): false {
    hearAnswer?.(BIN.toString('latin1', 0, 12))
    hearAnswer = undefined
    return false
  }
  const socket = connect({
    host: hostname,
    port: Number(port),
    noDelay: true,
    onread: { buffer: BIN, callback: discard },
  })
  const lines = Object.entries(upgrade).map(([name, value]) => `${name}: ${value}\r\n`)
  socket.write(`GET ${pathname} HTTP/1.1\r\n${lines.join('')}\r\n`)
  const answer = await new Promise<string>((resolve, reject) => ((hearAnswer = resolve), socket.on('error', reject)))
  if (answer !== 'HTTP/1.1 101') throw new Error(`A scripted author was answered with ${answer}.`)
  return socket
}

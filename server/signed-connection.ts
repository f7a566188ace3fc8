import NodeWebSocket from 'ws'
import { Studio } from '../engine/client/studio'

/** A studio's API and sockets, from Node, with a token. */
export function signedConnection(url: string, token: string): { studio: Studio; WebSocket: typeof WebSocket } {
  class SignedSocket extends NodeWebSocket {
    constructor(address: string, protocols?: string[]) {
      super(address, protocols, { headers: { authorization: `Bearer ${token}` }, handshakeTimeout: 60_000 })
    }
  }
  return { studio: new Studio(url, token), WebSocket: SignedSocket as unknown as typeof WebSocket }
}

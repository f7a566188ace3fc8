import NodeWebSocket from 'ws'
import { Studio } from '../engine/client/studio'

/** A studio's API and sockets, from Node, with a token. */
export function signedConnection(url: string, token: string): { studio: Studio; WebSocket: typeof WebSocket } {
  const studio = new Studio(url, token)
  class SignedSocket extends NodeWebSocket {
    constructor(address: string, protocols?: string[]) {
      // A game server elsewhere gets a ticket, and must never see the token.
      const headers = address.startsWith(studio.socketUrl('/')) ? { authorization: `Bearer ${token}` } : {}
      super(address, protocols, { headers, handshakeTimeout: 60_000 })
    }
  }
  return { studio, WebSocket: SignedSocket as unknown as typeof WebSocket }
}

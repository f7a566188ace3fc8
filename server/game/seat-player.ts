import type { WebSocket } from 'ws'
import type { Link, Seat } from '../../engine/game/host'
import type { SavedPlayer } from '../../engine/game/play/players'
import { JOINED_ELSEWHERE } from '../../engine/game/protocol'
import { log } from '../log'
import { keepAlive, sendBounded } from '../sockets'
import type { PlayerIdentity } from './contract'
import type { Playing, SavedPlayers } from './saved-players'

const CONGESTED_BYTES = 2 ** 15
const MAX_SEND_BACKLOG = 2 ** 20
const CLOSE = { brokeTheRules: 1008, tryAgain: 1013, joinedElsewhere: JOINED_ELSEWHERE }

export type Join = (
  name: string,
  link: Link,
  arrival: { saved?: SavedPlayer },
) => Pick<Seat, 'receive' | 'save' | 'leave'>

/** A person is one player, whose newest connection wins. Each connection of a token is a player of its own. */
function freeId({ id, many }: PlayerIdentity, { playing }: SavedPlayers): string {
  let number = 1
  while (many && playing.get(`${id}#${number}`)?.connected) number++
  return many ? `${id}#${number}` : id
}

/** Puts a socket's player in the game as they were last saved, until the socket closes. */
export async function seatPlayer(
  socket: WebSocket,
  join: Join,
  identity: PlayerIdentity,
  players: SavedPlayers,
): Promise<void> {
  keepAlive(socket)
  let id = ''
  try {
    // Another connection of the same token may take the id while it loads.
    while (id !== (id = freeId(identity, players))) await players.load(id)
  } catch (error) {
    log.warn({ err: error, player: id }, 'A player could not be loaded')
    return socket.close(CLOSE.tryAgain, 'Your character could not be loaded.')
  }
  if (socket.readyState !== socket.OPEN) return

  const link: Link = {
    // Copied into Node's pool: giving each small array a buffer of its own costs more than the copy.
    send: (bytes) => sendBounded(socket, Buffer.from(bytes), MAX_SEND_BACKLOG),
    congested: () => socket.bufferedAmount > CONGESTED_BYTES,
  }
  const player = players.enter(id, (saved): Playing => {
    const seat = join(identity.name, link, { saved })
    function leave(code?: number, reason?: string): void {
      socket.off('message', receive)
      players.leave(id, player)
      seat.leave()
      if (code) socket.close(code, reason)
    }
    function receive(data: Buffer): void {
      try {
        seat.receive(data)
      } catch {
        leave(CLOSE.brokeTheRules, 'Too many requests, or one that is not part of the game’s protocol.')
      }
    }
    socket.on('message', receive).on('close', () => leave())
    return {
      save: () => seat.save(),
      evict: () => leave(CLOSE.joinedElsewhere, 'You have joined this game from another tab or device.'),
      get connected() {
        return socket.readyState === socket.OPEN
      },
    }
  })
}

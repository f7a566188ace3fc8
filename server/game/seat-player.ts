import { setTimeout as sleep } from 'node:timers/promises'
import type { WebSocket } from 'ws'
import type { Link, Seat } from '../../engine/game/host'
import type { SavedPlayer } from '../../engine/game/play/players'
import { HEARTBEAT_MS, JOIN_AGAIN, JOINED_ELSEWHERE } from '../../engine/game/protocol'
import { seatedId } from '../fleet/protocol'
import { log } from '../log'
import { messageOf } from '../operator-error'
import { keepAlive, sendBounded } from '../sockets'
import type { PlayerIdentity } from './contract'
import type { Eviction, Playing, SavedPlayers } from './saved-players'
import type { PlayerGrants } from './sources'

const CONGESTED_BYTES = 2 ** 15
const MAX_SEND_BACKLOG = 2 ** 20
/** Longer than it takes for a silent server to lose its players. */
const HAND_OVER_MS = 20_000
/** A script that has just closed its player on another server expects the same one here. */
const LETTING_GO_MS = 400
const CLOSE = { brokeTheRules: 1008, tryAgain: 1013 }
const EVICTIONS: Record<Eviction, [code: number, reason: string]> = {
  elsewhere: [JOINED_ELSEWHERE, 'You have joined this game from another tab or device.'],
  access: [JOIN_AGAIN, 'Your access has changed.'],
  draining: [JOIN_AGAIN, 'This server is stopping.'],
  restart: [JOIN_AGAIN, 'The game is starting again.'],
}

/** Its message is for the player, whose client tries again. */
export class NoSeat extends Error {}

/** May throw `NoSeat`. */
export type Join = (
  name: string,
  link: Link,
  arrival: { saved?: SavedPlayer },
) => Pick<Seat, 'receive' | 'save' | 'leave'>

export interface Arrival extends PlayerIdentity {
  /** Which of a token's players this was before it lost its connection, or 0. If given, the client is told its seat. */
  seat?: number
  /** From a ticket. */
  admittedAt?: number
}

/** Puts a socket's player in the game as they were last saved, until the socket closes. Never rejects. */
export async function seatPlayer(
  socket: WebSocket,
  join: Join,
  arrival: Arrival,
  players: SavedPlayers,
): Promise<void> {
  keepAlive(socket)
  if (arrival.seat !== undefined && arrival.admittedAt !== undefined) sendHeartbeats(socket)
  try {
    await claimPlayer(socket, arrival, players, (id, seat) => {
      if (seat && arrival.seat !== undefined) socket.send(JSON.stringify({ seat }))
      play(socket, id, players, (link, saved) => join(arrival.name, link, { saved }))
    })
  } catch (error) {
    if (error instanceof NoSeat) return turnAway(socket, error)
    log.warn({ reason: messageOf(error), player: arrival.id }, 'A player could not be loaded')
    socket.close(CLOSE.tryAgain, 'Your character could not be loaded.')
  }
}

export function turnAway(socket: WebSocket, { message }: NoSeat): void {
  // A close event follows every error.
  socket.on('error', () => undefined).close(CLOSE.tryAgain, message)
}

/** A browser cannot see pings, and in a still world would not notice that this machine has gone. */
function sendHeartbeats(socket: WebSocket): void {
  const timer = setInterval(() => sendBounded(socket, '{}', MAX_SEND_BACKLOG), HEARTBEAT_MS)
  socket.on('close', () => clearInterval(timer))
}

/** A person is one player, whose newest connection wins. Each connection of a token is a player of its own. */
async function claimPlayer(
  socket: WebSocket,
  { id: account, many, seat: ownSeat, admittedAt }: Arrival,
  players: SavedPlayers,
  enter: (id: string, seat?: number) => void,
): Promise<void> {
  const inUse = (seat: number): boolean => players.playing.get(seatedId(account, seat))?.connected ?? false
  let elsewhere = new Set<string>()
  function freeSeat(): number {
    if (ownSeat && !inUse(ownSeat)) return ownSeat
    for (let seat = 1; ; seat++) {
      const id = seatedId(account, seat)
      if (!inUse(seat) && !elsewhere.has(id) && !players.isClaimed(id)) return seat
    }
  }

  const startedAt = performance.now()
  while (socket.readyState === socket.OPEN) {
    const seat = many ? freeSeat() : undefined
    const id = seat ? seatedId(account, seat) : account
    const ifHeld = !many ? 'recall' : seat === ownSeat ? 'wait' : 'pass'
    const outcome = await players.claim({ id, ifHeld, admittedAt }, (refusal): Partial<PlayerGrants> | undefined => {
      if (refusal?.denied?.includes(id)) socket.close(...EVICTIONS.access)
      // Another connection of the same token may have taken the seat meanwhile.
      if (refusal || socket.readyState !== socket.OPEN || (seat && inUse(seat))) return refusal ?? {}
      enter(id, seat)
      return undefined
    })
    if (!outcome) return
    const waited = performance.now() - startedAt
    if (waited > HAND_OVER_MS) throw new NoSeat('Your character is still on another server.')
    if (ifHeld === 'pass' && waited > LETTING_GO_MS && outcome.elsewhere?.includes(id))
      elsewhere = new Set(outcome.elsewhere)
    else await sleep(Math.min(500, 50 + waited / 4))
  }
}

function play(
  socket: WebSocket,
  id: string,
  players: SavedPlayers,
  join: (link: Link, saved?: SavedPlayer) => ReturnType<Join>,
): void {
  const link: Link = {
    // Copied into Node's pool: giving each small array a buffer of its own costs more than the copy.
    send: (bytes) => sendBounded(socket, Buffer.from(bytes), MAX_SEND_BACKLOG),
    congested: () => socket.bufferedAmount > CONGESTED_BYTES,
  }
  const player = players.enter(id, (saved): Playing => {
    const seat = join(link, saved)
    function leave(code?: number, reason?: string): void {
      socket.off('message', receive)
      try {
        players.leave(id, player)
        seat.leave()
      } catch (error) {
        log.error({ err: error, player: id }, 'A player could not be taken out of the game')
      }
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
      evict: (why) => leave(...EVICTIONS[why]),
      get connected() {
        return socket.readyState === socket.OPEN
      },
    }
  })
}

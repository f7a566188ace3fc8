import * as decoding from 'lib0/decoding'
import type { WebSocket } from 'ws'
import * as Y from 'yjs'
import { decodeUpdate, type DecodedUpdate } from '../../engine/draft/decode-update'
import { LimitError } from '../../engine/draft/limits'
import type { Person } from '../../engine/draft/presence'
import {
  CLOSE,
  MAX_UPDATE_BYTES,
  MESSAGE,
  receiptMessage,
  SYNC,
  syncMessage,
  TOO_LARGE,
} from '../../engine/draft/sync-protocol'
import { judgeUpdate } from '../../engine/draft/update-check'
import { readBytes } from '../../engine/world/binary'
import { log } from '../log'
import { keepAlive, sendBounded } from '../sockets'
import { HeldUpdates } from './held-updates'
import { Intake, PACE } from './intake'
import type { Occupant, Room } from './room'

export const MAX_SEND_BACKLOG = 128 * 2 ** 20
/** One person's presence fits. What is longer is y-websocket's echo of everyone else's, and is ignored. */
const MAX_AWARENESS_BYTES = 2 ** 16
const HOLD_RETRY_MS = 250
const HOLD_TRIES = 20
/** Past this much unsaved work the database is in trouble, and edits are better off in their authors' journals. */
const MAX_WRITE_BACKLOG = 128 * 2 ** 20

const FLOOD = `A socket may send ${PACE.requests.perSecond} changes of presence and requests for the draft a second.`

class Refusal extends Error {}

/** One client in a room, speaking y-websocket's protocol. */
export class Connection implements Occupant {
  private readonly intake: Intake
  private held?: HeldUpdates
  private receiptOwed?: number
  private holdTimer?: NodeJS.Timeout
  private closing = false

  constructor(
    private readonly socket: WebSocket,
    private readonly room: Room,
    /** With none, as for a game server, the others are not told that it is here. */
    private readonly person: Person | undefined,
    private readonly canWrite: boolean,
  ) {
    keepAlive(socket)
    room.occupants.add(this)
    this.intake = new Intake(
      socket,
      (data) => this.guarded(() => this.receive(data)),
      () => this.leave(),
    )
    this.send(syncMessage(SYNC.step1, Y.encodeStateVector(room.doc)))
    this.send(room.roster.everyone())
    if (room.closed) this.close(CLOSE.restart, 'The studio is restarting.')
  }

  send(message: Uint8Array): void {
    if (!this.closing || message[0] === MESSAGE.receipt) sendBounded(this.socket, message, MAX_SEND_BACKLOG)
  }

  /** Takes nothing more, and closes after the receipts that are due, so the client knows which update was the last. */
  close(code: number, reason: string): void {
    if (this.closing) return
    this.closing = true
    this.room.writer.committed().then(
      () => this.socket.close(code, reason),
      () => this.socket.close(CLOSE.restart),
    )
  }

  private leave(): void {
    clearTimeout(this.holdTimer)
    this.room.occupants.delete(this)
    this.room.broadcast(this.room.roster.remove(this))
  }

  private guarded(act: () => void): void {
    try {
      if (!this.closing) act()
    } catch (error) {
      // Held updates have no receipt, so the client would blame the oldest of them.
      const code = this.held ? CLOSE.reload : CLOSE.refused
      this.close(
        code,
        error instanceof Refusal || error instanceof LimitError ? error.message : 'The message is damaged.',
      )
    }
  }

  private receive(data: Buffer): void {
    const decoder = decoding.createDecoder(data)
    const readPayload = (): Uint8Array => readBytes(decoder, decoding.readVarUint(decoder))
    switch (decoding.readVarUint(decoder)) {
      case MESSAGE.sync:
        return this.receiveSync(decoding.readVarUint(decoder), readPayload())
      case MESSAGE.awareness:
        return this.receiveAwareness(readPayload())
      case MESSAGE.queryAwareness:
        return this.answer(() => this.room.roster.everyone())
      case MESSAGE.receipt:
        this.receiptOwed = decoding.readVarUint(decoder)
        return this.sendReceipt()
    }
  }

  private countRequest(): boolean {
    if (!this.intake.allowRequest()) this.close(CLOSE.flood, FLOOD)
    return !this.closing
  }

  private answer(make: () => Uint8Array): void {
    if (!this.countRequest()) return
    const message = make()
    this.intake.charge('bytes', message.length)
    this.send(message)
  }

  private receiveAwareness(payload: Uint8Array): void {
    if (payload.length > MAX_AWARENESS_BYTES) return
    // y-websocket gives up on a connection that stays silent, so the sender hears something too.
    if (!this.person) return this.answer(() => this.room.roster.everyone())
    const news = this.room.roster.hear(this, this.person, payload)
    if (news && this.countRequest()) this.room.broadcast(news)
  }

  private receiveSync(kind: number, payload: Uint8Array): void {
    if (kind === SYNC.step1)
      return this.answer(() => syncMessage(SYNC.step2, Y.encodeStateAsUpdate(this.room.doc, payload)))
    if (!this.canWrite) {
      // Even an idle reader's SyncStep2 carries the whole delete set, so that one is only ignored.
      if (kind !== SYNC.step2) this.close(CLOSE.readOnly, 'Reviewers cannot edit the draft.')
      return
    }
    if (payload.length > MAX_UPDATE_BYTES) throw new Refusal(TOO_LARGE)
    if (this.room.writer.backlogBytes > MAX_WRITE_BACKLOG) return this.close(CLOSE.restart, 'The database is behind.')

    // A copy: Yjs keeps views into an update, and this one is a view into the socket's buffer.
    const update = new Uint8Array(payload)
    const decoded = decodeUpdate(update)
    this.intake.charge('samples', decoded.samples)
    if (!this.held && this.offer(update, decoded)) return
    ;(this.held ??= new HeldUpdates()).add(update, decoded)
    // What they lack is in this client's SyncStep2, or on its way from a tab that this one synced with directly.
    if (kind === SYNC.step2) this.offerHeld()
    if (this.held) this.retryHeld(HOLD_TRIES)
  }

  private retryHeld(triesLeft: number): void {
    clearTimeout(this.holdTimer)
    const retry = (): void => {
      this.offerHeld()
      if (!this.held) return
      if (triesLeft === 0) throw new Refusal('The edit builds on another that the studio does not have.')
      this.retryHeld(triesLeft - 1)
    }
    this.holdTimer = setTimeout(() => this.guarded(retry), HOLD_RETRY_MS)
  }

  private offerHeld(): void {
    const update = this.held?.merged()
    if (!update || !this.offer(update, decodeUpdate(update))) return
    this.held = undefined
    this.sendReceipt()
  }

  /** False if the update has to wait. */
  private offer(update: Uint8Array, decoded: DecodedUpdate): boolean {
    const verdict = judgeUpdate(this.room.doc, decoded)
    if (verdict === 'writes-meta') throw new Refusal('Only the studio may change the terrain’s root.')
    if (verdict === 'incomplete') return false
    try {
      // Only a game server has no person, and it cannot write.
      this.room.accept(update, this, this.person!)
    } catch (error) {
      // Half of it may be in the live document, though none is in the log: everyone starts again from there.
      log.error({ err: error, draft: this.room.draft.id }, 'An update could not be applied')
      this.close(CLOSE.refused, 'The edit is damaged.')
      this.room.close('The draft is being reloaded.')
    }
    return true
  }

  /** After all that the room has taken so far, since this client's updates may build on anyone's. */
  private sendReceipt(): void {
    const number = this.receiptOwed
    if (number === undefined || this.held || this.closing) return
    this.receiptOwed = undefined
    this.room.writer.committed().then(
      () => this.send(receiptMessage(number)),
      () => this.socket.close(CLOSE.restart),
    )
  }
}

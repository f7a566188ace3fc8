import * as decoding from 'lib0/decoding'
import type { WebSocket } from 'ws'
import * as Y from 'yjs'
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
import { decodeUpdate, judgeUpdate } from '../../engine/draft/update-check'
import { readBytes } from '../../engine/world/binary'
import { log } from '../log'
import { keepAlive, sendBounded } from '../sockets'
import type { Occupant, Room } from './room'

const MAX_SEND_BACKLOG = 128 * 2 ** 20
const MAX_HELD_BYTES = 64 * 2 ** 20
const HOLD_RETRY_MS = 250
const HOLD_TRIES = 20
/** Past this much unsaved work the database is in trouble, and edits are better off in their authors' journals. */
const MAX_WRITE_BACKLOG = 128 * 2 ** 20

class Refusal extends Error {}

/** One client in a room, speaking y-websocket's protocol. */
export class Connection implements Occupant {
  /** Updates that build on something the room lacks. They wait here, so the document never holds half of one. */
  private held: Uint8Array[] = []
  private heldBytes = 0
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
    socket.on('message', (data: Buffer) => this.guarded(() => this.receive(data)))
    socket.on('close', () => {
      clearTimeout(this.holdTimer)
      room.occupants.delete(this)
      room.broadcast(room.roster.remove(this))
    })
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

  private guarded(act: () => void): void {
    try {
      if (!this.closing) act()
    } catch (error) {
      // Held updates have no receipt, so the client would blame the oldest of them.
      const code = this.held.length > 0 ? CLOSE.reload : CLOSE.refused
      this.close(code, error instanceof Refusal ? error.message : 'The message is damaged.')
    }
  }

  private receive(data: Buffer): void {
    const decoder = decoding.createDecoder(data)
    const readPayload = (): Uint8Array => readBytes(decoder, decoding.readVarUint(decoder))
    switch (decoding.readVarUint(decoder)) {
      case MESSAGE.sync:
        return this.receiveSync(decoding.readVarUint(decoder), readPayload())
      case MESSAGE.awareness:
        // The sender gets it too: y-websocket gives up on a connection that stays silent.
        if (!this.person) return this.send(this.room.roster.everyone())
        return this.room.broadcast(this.room.roster.hear(this, this.person, readPayload()))
      case MESSAGE.queryAwareness:
        return this.send(this.room.roster.everyone())
      case MESSAGE.receipt:
        this.receiptOwed = decoding.readVarUint(decoder)
        return this.sendReceipt()
    }
  }

  private receiveSync(kind: number, payload: Uint8Array): void {
    if (kind === SYNC.step1) return this.send(syncMessage(SYNC.step2, Y.encodeStateAsUpdate(this.room.doc, payload)))
    if (!this.canWrite) {
      // Even an idle reader's SyncStep2 carries the whole delete set, so that one is only ignored.
      if (kind !== SYNC.step2) this.close(CLOSE.readOnly, 'Reviewers cannot edit the draft.')
      return
    }
    if (payload.length > MAX_UPDATE_BYTES) throw new Refusal(TOO_LARGE)
    if (this.room.writer.backlogBytes > MAX_WRITE_BACKLOG) return this.close(CLOSE.restart, 'The database is behind.')

    // A copy: Yjs keeps views into an update, and this one is a view into the socket's buffer.
    const update = new Uint8Array(payload)
    if (this.held.length === 0 && this.offer(update)) return
    decodeUpdate(update)
    this.held.push(update)
    if ((this.heldBytes += update.length) > MAX_HELD_BYTES)
      throw new Refusal('Too many edits are waiting for earlier ones.')
    // What they lack is in this client's SyncStep2, or on its way from a tab that this one synced with directly.
    if (kind === SYNC.step2) this.offerHeld()
    if (this.held.length > 0) this.retryHeld(HOLD_TRIES)
  }

  private retryHeld(triesLeft: number): void {
    clearTimeout(this.holdTimer)
    const retry = (): void => {
      this.offerHeld()
      if (this.held.length === 0) return
      if (triesLeft === 0) throw new Refusal('The edit builds on another that the studio does not have.')
      this.retryHeld(triesLeft - 1)
    }
    this.holdTimer = setTimeout(() => this.guarded(retry), HOLD_RETRY_MS)
  }

  private offerHeld(): void {
    if (this.held.length === 0 || !this.offer(Y.mergeUpdates(this.held))) return
    this.held = []
    this.heldBytes = 0
    this.sendReceipt()
  }

  /** False if the update has to wait. */
  private offer(update: Uint8Array): boolean {
    const verdict = judgeUpdate(this.room.doc, decodeUpdate(update))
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
    if (number === undefined || this.held.length > 0 || this.closing) return
    this.receiptOwed = undefined
    this.room.writer.committed().then(
      () => this.send(receiptMessage(number)),
      () => this.socket.close(CLOSE.restart),
    )
  }
}

import * as decoding from 'lib0/decoding'
import type { Awareness } from 'y-protocols/awareness'
import { WebsocketProvider } from 'y-websocket'
import * as Y from 'yjs'
import type { JournalEntry } from './journal'
import { CLOSE, MAX_UPDATE_BYTES, MESSAGE, receiptMessage, SYNC, syncMessage, TOO_LARGE } from './sync-protocol'

export type LinkEnd =
  | { kind: 'lost' }
  /** With no entry, the server refused something else in the document. */
  | { kind: 'refused'; reason: string; entry?: JournalEntry }
  | { kind: 'read-only'; reason: string }

export interface LinkOptions {
  /** Up to `/sync`. */
  url: string
  draft: string
  epoch: string
  doc: Y.Doc
  awareness: Awareness
  WebSocket: typeof WebSocket
  unsaved(): JournalEntry[]
  onSynced(): void
  onSaved(entries: JournalEntry[]): void
  onEnd(end: LinkEnd): void
}

/** One connection to the sync server: y-websocket, with receipts. It never reconnects; its owner makes another. */
export class SyncLink {
  private readonly provider: WebsocketProvider
  private inFlight: { number: number; entry?: JournalEntry }[] = []
  private lastNumber = 0
  private ended = false

  constructor(private readonly options: LinkOptions) {
    const { url, draft, epoch, doc, awareness } = options
    this.provider = new WebsocketProvider(url, draft, doc, {
      awareness,
      params: { epoch },
      WebSocketPolyfill: options.WebSocket,
      // Tabs that synced with each other would bypass the server, its roles and its receipts.
      disableBc: true,
    })
    this.provider.messageHandlers[MESSAGE.sync] = (_encoder, decoder) => this.readSync(decoder)
    this.provider.messageHandlers[MESSAGE.receipt] = (_encoder, decoder) => this.readReceipt(decoder)
    this.provider.on('status', ({ status }) => status === 'connected' && this.sendBacklog())
    // The provider is still inside its own clean-up when it says this.
    this.provider.on('connection-close', (event) => queueMicrotask(() => this.finish(this.explain(event))))
  }

  /** Call after each local edit. The provider has sent its update by then. */
  expectReceipt(entry?: JournalEntry): void {
    if (!this.provider.wsconnected) return
    if (entry && entry.update.length > MAX_UPDATE_BYTES)
      return this.finish({ kind: 'refused', reason: TOO_LARGE, entry })
    this.inFlight.push({ number: ++this.lastNumber, entry })
    this.send(receiptMessage(this.lastNumber))
  }

  close(): void {
    if (this.ended) return
    this.ended = true
    this.provider.destroy()
  }

  private finish(end: LinkEnd): void {
    if (this.ended) return
    this.close()
    this.options.onEnd(end)
  }

  private explain(event: { code: number; reason: string } | null): LinkEnd {
    if (event?.code === CLOSE.readOnly) return { kind: 'read-only', reason: event.reason }
    if (event?.code === CLOSE.refused) return { kind: 'refused', reason: event.reason, entry: this.inFlight[0]?.entry }
    return { kind: 'lost' }
  }

  private send(message: Uint8Array<ArrayBuffer>): void {
    const socket = this.provider.ws
    if (socket && socket.readyState === socket.OPEN) socket.send(message)
  }

  /** An edit at a time: as one SyncStep2, a long spell offline could pass the size limit and never be taken. */
  private sendBacklog(): void {
    queueMicrotask(() => {
      for (const entry of this.options.unsaved()) {
        if (entry.update.length <= MAX_UPDATE_BYTES) this.send(syncMessage(SYNC.update, entry.update))
        this.expectReceipt(entry)
      }
    })
  }

  private readSync(decoder: decoding.Decoder): void {
    const kind = decoding.readVarUint(decoder)
    const payload = decoding.readVarUint8Array(decoder)
    if (kind === SYNC.step1) return this.sendRemainder(Y.decodeStateVector(payload))
    Y.applyUpdate(this.options.doc, payload, this.provider)
    if (kind === SYNC.step2) this.options.onSynced()
  }

  /** Other people's updates that reached me but that a crash kept from the log. Mine may build on them. */
  private sendRemainder(serverState: Map<number, number>): void {
    for (const { entry } of this.inFlight)
      for (const [client, clock] of entry ? Y.parseUpdateMeta(entry.update).to : [])
        serverState.set(client, Math.max(clock, serverState.get(client) ?? 0))
    this.send(syncMessage(SYNC.step2, Y.encodeStateAsUpdate(this.options.doc, Y.encodeStateVector(serverState))))
    this.expectReceipt()
  }

  private readReceipt(decoder: decoding.Decoder): void {
    const upTo = decoding.readVarUint(decoder)
    const waiting = this.inFlight.findIndex(({ number }) => number > upTo)
    const saved = this.inFlight.splice(0, waiting < 0 ? Infinity : waiting)
    this.options.onSaved(saved.flatMap(({ entry }) => entry ?? []))
  }
}

import * as decoding from 'lib0/decoding'
import type { Awareness } from 'y-protocols/awareness'
import { WebsocketProvider } from 'y-websocket'
import * as Y from 'yjs'
import { splitBacklog } from './backlog'
import type { JournalEntry } from './journal'
import { mergeUpdates } from './merge-updates'
import { CLOSE, MAX_UPDATE_BYTES, MESSAGE, receiptMessage, SYNC, syncMessage, TOO_LARGE } from './sync-protocol'

export type LinkEnd =
  | { kind: 'lost' }
  /** With no entries, the server refused something else in the document. */
  | { kind: 'refused'; reason: string; entries: JournalEntry[] }
  | { kind: 'read-only'; reason: string }

export interface LinkOptions {
  /** Up to `/sync`. */
  url: string
  draft: string
  epoch: string
  protocol?: number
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
  private inFlight: { number: number; entries: JournalEntry[] }[] = []
  private lastNumber = 0
  private backlogSent = false
  private ended = false

  constructor(private readonly options: LinkOptions) {
    const { url, draft, epoch, protocol, doc, awareness } = options
    this.provider = new WebsocketProvider(url, draft, doc, {
      awareness,
      params: { epoch, ...(protocol !== undefined && { protocol: String(protocol) }) },
      WebSocketPolyfill: options.WebSocket,
      // Tabs that synced with each other would bypass the server, its roles and its receipts.
      disableBc: true,
    })
    this.provider.messageHandlers[MESSAGE.sync] = (_encoder, decoder) => this.readSync(decoder)
    this.provider.messageHandlers[MESSAGE.receipt] = (_encoder, decoder) => this.readReceipt(decoder)
    // The provider is still at work on its socket when it says these.
    this.provider.on('status', ({ status }) => status === 'connected' && queueMicrotask(() => this.sendBacklog()))
    this.provider.on('connection-close', (event) => queueMicrotask(() => this.finish(this.explain(event))))
  }

  /** Call after each local edit. The provider has sent its update by then. */
  expectReceipt(entries: JournalEntry[]): void {
    if (!this.provider.wsconnected) return
    if (entries.some(({ update }) => update.length > MAX_UPDATE_BYTES))
      return this.finish({ kind: 'refused', reason: TOO_LARGE, entries })
    this.inFlight.push({ number: ++this.lastNumber, entries })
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
    if (event?.code === CLOSE.refused)
      return { kind: 'refused', reason: event.reason, entries: this.inFlight[0]?.entries ?? [] }
    if (event?.code === CLOSE.reload) return { kind: 'refused', reason: event.reason, entries: [] }
    return { kind: 'lost' }
  }

  private send(message: Uint8Array<ArrayBuffer>): void {
    const socket = this.provider.ws
    if (socket && socket.readyState === socket.OPEN) socket.send(message)
  }

  private sendBacklog(): void {
    if (this.backlogSent) return
    this.backlogSent = true
    for (const entries of splitBacklog(this.options.unsaved())) {
      const update = mergeUpdates(entries.map((entry) => entry.update))
      if (update.length <= MAX_UPDATE_BYTES) this.send(syncMessage(SYNC.update, update))
      this.expectReceipt(entries)
    }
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
    // In Node the server's first message can come before any microtask, and the backlog is no part of the remainder.
    this.sendBacklog()
    for (const { update } of this.inFlight.flatMap(({ entries }) => entries))
      for (const [client, clock] of Y.parseUpdateMeta(update).to)
        serverState.set(client, Math.max(clock, serverState.get(client) ?? 0))
    this.send(syncMessage(SYNC.step2, Y.encodeStateAsUpdate(this.options.doc, Y.encodeStateVector(serverState))))
    this.expectReceipt([])
  }

  private readReceipt(decoder: decoding.Decoder): void {
    const upTo = decoding.readVarUint(decoder)
    const waiting = this.inFlight.findIndex(({ number }) => number > upTo)
    const saved = this.inFlight.splice(0, waiting < 0 ? Infinity : waiting)
    this.options.onSaved(saved.flatMap(({ entries }) => entries))
  }
}

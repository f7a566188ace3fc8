import { encodeDocument, hasGaps, loadDocument, updatesIn, type DraftDocument } from '../draft/document'
import type { Edit } from '../draft/edit'
import { Fitting, type WorldBlobs } from '../draft/fitting'
import { applyJournal, replayJournal, type JournalEntry } from '../draft/journal'
import { isRecovered } from '../draft/recovered'
import { unbrokenEpochs, wasRepacked } from '../draft/repack'
import { randomId } from '../world/ids'
import { Signal } from '../world/signal'
import type { DraftStore } from './draft-store'
import { setAsideMisfits, type Rewound } from './new-epoch'

/** Encoding the whole document holds up the page, and a crowded draft has this many updates every two seconds. */
const BETWEEN_COMPACTIONS = { updates: 1000, ms: 30_000 }

const notRefused = ({ refusal }: JournalEntry): boolean => refusal === undefined
const inOrder = (journal: Map<string, JournalEntry>): JournalEntry[] =>
  [...journal.values()].sort((a, b) => (a.id < b.id ? -1 : 1))

/** This device's copy of a draft and its journal of unsaved edits, in memory and in a store. */
export class LocalWork {
  readonly storageChanged = new Signal()
  /** The epoch that the copy belongs to. */
  epoch = ''
  /** Set while unsaved edits exist only in memory. */
  storageError?: string
  /** Set when the draft has gone back to an earlier state. Whoever tells me takes it out. */
  rewound?: Rewound
  private generation = ''
  private entries = new Map<string, JournalEntry>()
  private readonly unstored = new Set<string>()
  /** Those of them that the store has turned down, which go with the next write. */
  private readonly turnedDown = new Set<string>()
  private exported = false
  private lastOrder = 0

  constructor(
    private readonly store: DraftStore,
    private readonly blobs: WorldBlobs,
  ) {}

  get unsaved(): JournalEntry[] {
    return [...this.entries.values()].filter(notRefused)
  }

  get refused(): JournalEntry[] {
    return [...this.entries.values()].filter((entry) => !notRefused(entry))
  }

  /** The stored copy with the journal applied, unless there is none that can be used. */
  async restore(epoch: string): Promise<DraftDocument | undefined> {
    const [copy, journal] = await Promise.all([this.store.readCopy(), this.store.readJournal()])
    this.epoch = copy?.epoch ?? ''
    // A copy may still hold an edit that was refused, and tabs that shared it may have left gaps in it.
    if (copy?.epoch !== epoch || !journal.every((entry) => this.isSendable(entry))) return undefined
    if (await this.store.wasExported()) return undefined
    const doc = loadDocument(copy.updates)
    if (hasGaps(doc) || !applyJournal(doc, journal)) return undefined
    this.setEntries(journal)
    this.adopt(doc, copy)
    this.attempt(this.store.addToCopy(copy.generation, encodeDocument(doc), true))
    return doc
  }

  /** Starts again from the server's state, and brings the journal along. `swap` runs before any other edit can. */
  async restart(
    fetchState: () => Promise<[epoch: string, state: Uint8Array]>,
    swap?: (doc: DraftDocument) => void,
  ): Promise<DraftDocument> {
    for (;;) {
      // In this order, or another tab's edit might build on one saved since, and be made a second time for not fitting.
      await this.rereadJournal()
      const [epoch, state] = await fetchState()
      const doc = loadDocument([state])
      const unbroken = unbrokenEpochs(doc, epoch)
      const rewound = [this, ...this.unsaved].some((made) => made.epoch && !unbroken.includes(made.epoch))
      // Its update builds on writes that are gone, and would be dropped without a word.
      const outdated = (entry: JournalEntry): boolean => wasRepacked(doc) && entry.epoch !== epoch
      const edits = this.unsaved.map(({ edit }) => edit)
      const fitting = rewound ? await Fitting.open(doc, this.blobs, edits) : undefined
      this.forgetArrived(doc, outdated)

      const replay = (entries: JournalEntry[]): JournalEntry[] => {
        const aside = fitting ? setAsideMisfits(doc, fitting, entries, [...this.entries.values()]) : []
        const left = new Set(aside.map(({ id }) => id))
        const fit = entries.filter(({ id }) => !left.has(id))
        return [
          ...aside,
          ...replayJournal(doc, fit, [...this.refused, ...aside], outdated).map((made) => ({ ...made, epoch })),
        ]
      }
      const known = new Set(this.entries.keys())
      const replayed = replay(this.unsaved)
      const copy = { generation: randomId(), epoch, updates: [encodeDocument(doc)] }
      const stored = replayed.filter(({ id }) => !this.unstored.has(id))
      if (!(await this.store.replaceCopy(copy, stored).catch(() => true))) continue

      const isNews = rewound && !unbroken.includes(this.epoch)
      this.adopt(doc, copy)
      this.put([...replayed, ...replay(this.unsaved.filter(({ id }) => !known.has(id)))])
      if (isNews)
        this.rewound = { replayed: this.unsaved.length, setAside: this.refused.filter(({ misfit }) => misfit).length }
      swap?.(doc)
      return doc
    }
  }

  /** Edits in the store that this tab has not heard of: another's, which may have been closed before it could save them. */
  async findStrays(): Promise<JournalEntry[]> {
    const known = new Set(this.entries.keys())
    const stored = await this.store.readJournal().catch(() => [])
    return stored.filter((entry) => this.isSendable(entry) && !known.has(entry.id) && !this.entries.has(entry.id))
  }

  /** As it is, which is harmless if its own tab sends it too. False if it does not fit: the next reload replays it. */
  takeIn(doc: DraftDocument, stray: JournalEntry): boolean {
    if (isRecovered(doc, stray.id) || !applyJournal(doc, [stray])) return false
    this.setEntries([...this.entries.values(), stray])
    return true
  }

  record(edit: Edit, update: Uint8Array, restores = 0): JournalEntry {
    this.lastOrder = Math.max(this.lastOrder + 1, Date.now() * 1000)
    const entry = { id: `${this.lastOrder}-${randomId(6)}`, edit, update, replays: 0, restores, epoch: this.epoch }
    this.put([entry])
    return entry
  }

  refuse(entries: JournalEntry[], refusal: string): void {
    this.put(entries.map((entry) => ({ ...entry, refusal })))
  }

  forget(entries: JournalEntry[]): void {
    const ids = entries.map(({ id }) => id)
    for (const id of ids) {
      this.entries.delete(id)
      this.unstored.delete(id)
      this.turnedDown.delete(id)
    }
    if (this.unstored.size === 0) this.storageError = undefined
    if (ids.length > 0) this.attempt(this.store.removeEntries(ids))
  }

  /** Every edit that the studio does not have, with those of other tabs, oldest first. */
  async export(): Promise<JournalEntry[]> {
    const stored = await this.store.readJournal().catch(() => [])
    this.exported = true
    this.attempt(this.store.noteExport())
    return inOrder(new Map([...stored.map((entry) => [entry.id, entry] as const), ...this.entries]))
  }

  /** Someone may have brought the file in, so the draft must be loaded afresh before these edits are sent. */
  async mayHaveArrived(): Promise<boolean> {
    return this.unsaved.length > 0 && (this.exported || (await this.store.wasExported().catch(() => false)))
  }

  private isSendable(entry: JournalEntry): boolean {
    return notRefused(entry) && (entry.epoch ?? this.epoch) === this.epoch
  }

  private forgetArrived(doc: DraftDocument, outdated: (entry: JournalEntry) => boolean): void {
    const has = updatesIn(doc)
    // An edit whose receipt was lost is refused with the rest when its author loses the right to write.
    this.forget(this.refused.filter(({ id, update }) => has(update) || isRecovered(doc, id)))
    // One that is there as its own update still waits for its receipt.
    this.forget(this.unsaved.filter(({ id, update }) => isRecovered(doc, id) && !has(update)))
    // A repack takes in only what was committed.
    this.forget(this.unsaved.filter((entry) => outdated(entry) && has(entry.update)))
  }

  /** Takes in what other tabs have added, replayed or saved. What the store has not heard of from this one stays. */
  private async rereadJournal(): Promise<void> {
    const before = new Map(this.entries)
    const unstored = new Set(this.unstored)
    const stored = await this.store.readJournal().catch(() => undefined)
    if (!stored) return
    const journal = new Map(stored.map((entry) => [entry.id, entry]))
    // With the copy gone too, no tab has saved what is missing: the browser has cleared the store.
    const missing = [...before.values()].filter(({ id }) => !journal.has(id) && !unstored.has(id))
    const cleared = missing.length > 0 && !(await this.store.readCopy().catch(() => undefined))
    if (cleared) this.put(missing.filter((entry) => this.entries.get(entry.id) === entry))

    for (const id of before.keys()) if (!this.entries.has(id)) journal.delete(id)
    for (const [id, entry] of this.entries)
      if (cleared || unstored.has(id) || before.get(id) !== entry) journal.set(id, entry)
    this.setEntries(inOrder(journal))
  }

  private setEntries(journal: JournalEntry[]): void {
    this.entries = new Map(journal.map((entry) => [entry.id, entry]))
    // A clock that was set back must not put new edits before old ones.
    for (const { id } of journal) this.lastOrder = Math.max(this.lastOrder, parseInt(id))
  }

  private adopt(doc: DraftDocument, copy: { generation: string; epoch: string }): void {
    this.epoch = copy.epoch
    this.exported = false
    this.generation = copy.generation
    let since = { updates: 0, at: Date.now() }
    doc.on('update', (update: Uint8Array) => {
      const whole = ++since.updates >= BETWEEN_COMPACTIONS.updates && Date.now() - since.at >= BETWEEN_COMPACTIONS.ms
      if (whole) since = { updates: 0, at: Date.now() }
      this.attempt(this.store.addToCopy(this.generation, whole ? encodeDocument(doc) : update, whole))
    })
  }

  private put(entries: JournalEntry[]): void {
    if (entries.length === 0) return
    for (const entry of entries) {
      this.entries.set(entry.id, entry)
      this.unstored.add(entry.id)
    }
    const writing = [...new Set([...[...this.turnedDown].flatMap((id) => this.entries.get(id) ?? []), ...entries])]
    this.turnedDown.clear()
    this.store.putEntries(writing).then(
      () => this.stored(writing),
      (error: unknown) => this.failed(writing, error),
    )
  }

  /** For writes whose loss costs only a download: the copy is a cache, and a saved entry that stays is sent twice. */
  private attempt(write: Promise<void>): void {
    write.catch(() => undefined)
  }

  private stored(entries: JournalEntry[]): void {
    for (const entry of entries) if (this.entries.get(entry.id) === entry) this.unstored.delete(entry.id)
    if (this.storageError === undefined || this.unstored.size > 0) return
    this.storageError = undefined
    this.storageChanged.emit()
  }

  private failed(entries: JournalEntry[], error: unknown): void {
    for (const { id } of entries) if (this.unstored.has(id)) this.turnedDown.add(id)
    if (this.unstored.size === 0) return
    this.storageError = error instanceof Error ? error.message : String(error)
    this.storageChanged.emit()
  }
}

import { setTimeout as sleep } from 'node:timers/promises'
import type { SavedPlayer } from '../../engine/game/play/players'
import { sameData } from '../../engine/world/same-data'
import { Signal } from '../../engine/world/signal'
import { log } from '../log'
import { messageOf } from '../operator-error'
import type { Claim, PlayerGrants, PlayerStore } from './sources'

const SAVE_EVERY_MS = 3000
/** Those who leave together are saved together. */
const SAVE_AFTER_LEAVING_MS = 50

/** Why a player is taken out of the game. For all but `elsewhere`, their client joins again. */
export type Eviction = 'elsewhere' | 'access' | 'draining' | 'restart'

/** Someone who is in the game. */
export interface Playing {
  save(): SavedPlayer
  /** Whether their connection is still open. */
  readonly connected: boolean
  evict(why: Eviction): void
}

/**
 * The players that one game holds. Everyone is saved at one moment, so that what one dropped and another picked up is
 * never saved twice, and nobody is let go before such a save has been acknowledged.
 */
export class SavedPlayers {
  readonly playing = new Map<string, Playing>()
  /** Everyone is out, and nothing that happened since the last save counts. The game must forget it too. */
  readonly voided = new Signal()
  /** Whether the store answered when it was last asked. */
  private reachable = true
  /** The newest state of each, which is never older than the store's. */
  private readonly held: Map<string, SavedPlayer | undefined>
  private readonly unsaved: Set<string>
  private readonly recalled = new Set<string>()
  private readonly claims = new Map<string, Set<Claim>>()
  private turn: Promise<unknown> = Promise.resolve()
  private next?: Promise<PlayerGrants>
  private timer?: { handle: NodeJS.Timeout; due: number }
  private saveDue = false
  private exchangeDue = false
  /** Counts the times that everyone has been forgotten, so that an answer from before is not believed. */
  private era = 0

  constructor(private readonly store: PlayerStore) {
    this.held = new Map(store.kept)
    this.unsaved = new Set(this.held.keys())
    store.lost?.listen(() => this.lose())
    if (!this.idle) this.saveIn(0)
  }

  /** Whether nobody is playing, and nothing is left to save or let go. */
  get idle(): boolean {
    return this.playing.size === 0 && this.held.size === 0
  }

  get unsavedCount(): number {
    return this.unsaved.size
  }

  holds(id: string): boolean {
    return this.held.has(id) && !this.recalled.has(id)
  }

  isClaimed(id: string): boolean {
    return this.claims.has(id)
  }

  /**
   * Asks for a player unless they are held already, and calls `use` before they can be let go again. It rejects if the
   * store cannot be asked: starting someone afresh would overwrite all that they had.
   */
  async claim<Result>(claim: Claim, use: (refusal?: PlayerGrants) => Result): Promise<Result> {
    if (this.holds(claim.id)) return use()
    const rivals = this.claims.get(claim.id) ?? new Set()
    this.claims.set(claim.id, rivals.add(claim))
    try {
      const grants = await this.exchangeSoon()
      return use(this.holds(claim.id) ? undefined : grants)
    } finally {
      if (rivals.delete(claim) && rivals.size === 0) this.claims.delete(claim.id)
      this.saveIn(SAVE_EVERY_MS)
    }
  }

  /** Within `claim`. Whoever is playing under that id leaves first. */
  enter<P extends Playing>(id: string, join: (saved: SavedPlayer | undefined) => P): P {
    this.playing.get(id)?.evict('elsewhere')
    const player = join(this.held.get(id))
    this.playing.set(id, player)
    this.saveIn(SAVE_EVERY_MS)
    return player
  }

  leave(id: string, player: Playing): void {
    if (this.playing.get(id) !== player) return
    this.playing.delete(id)
    this.held.set(id, player.save())
    // Even if unchanged: should the store be out of reach, they stay held and can come back.
    this.unsaved.add(id)
    this.saveDue = true
    this.saveIn(SAVE_AFTER_LEAVING_MS)
  }

  /** Takes them out, saves them and lets them go, before they may be claimed again. */
  recall(id: string, why: Eviction): void {
    if (this.held.has(id)) this.recalled.add(id)
    // The store thinks that this game holds someone whom it does not.
    else this.exchangeDue = true
    this.playing.get(id)?.evict(why)
    this.saveIn(SAVE_AFTER_LEAVING_MS)
  }

  evictAll(why: Eviction): void {
    for (const player of [...this.playing.values()]) player.evict(why)
  }

  /** Once nobody is playing. Resolves with whether all were saved and let go. */
  async flush(patienceMs: number): Promise<boolean> {
    for (const deadline = performance.now() + patienceMs; ; await sleep(this.reachable ? 0 : 250)) {
      // Before as well as after, since those who are being let go are no longer held while that is on its way.
      const { idle } = this
      await this.exchangeSoon().catch(() => undefined)
      if (idle && this.idle && this.reachable) return true
      if (!this.reachable && performance.now() >= deadline) return false
    }
  }

  /** Forgets everyone, here and with `erase`. Those who are playing are saved again as they now stand. */
  clear(erase: () => Promise<unknown>): void {
    this.forget()
    this.turn = this.turn
      .then(erase)
      .catch((error: unknown) => log.warn({ err: error }, 'Players could not be cleared'))
  }

  private lose(): void {
    const playing = [...this.playing.values()]
    this.playing.clear()
    this.forget()
    for (const player of playing) player.evict('restart')
    this.voided.emit()
  }

  private forget(): void {
    this.era++
    for (const collection of [this.held, this.unsaved, this.recalled]) collection.clear()
  }

  /** All who ask while one exchange is under way share the next. */
  private exchangeSoon(): Promise<PlayerGrants> {
    if (this.next) return this.next
    const next = (this.next = this.turn.then(() => this.exchange()))
    this.turn = next.catch((error: unknown) => {
      if (this.reachable) log.warn({ reason: messageOf(error) }, 'Players cannot be saved for now')
      this.reachable = false
    })
    return next
  }

  private async exchange(): Promise<PlayerGrants> {
    this.next = undefined
    if (this.saveDue) this.noteEveryone()
    const due = this.letGo() || this.exchangeDue || !this.reachable
    this.exchangeDue = false
    const claims = [...this.claims].flatMap(([id, rivals]) => (this.held.has(id) ? [] : [...rivals]))
    if (!due && claims.length === 0 && this.unsaved.size === 0) return { granted: [] }

    const [era, held, changed] = [this.era, new Map(this.held), new Set(this.unsaved)]
    const grants = await this.store.exchange({ held, changed, claims })
    this.reachable = true
    if (era !== this.era) return { granted: [] }
    for (const id of changed) if (this.held.get(id) === held.get(id)) this.unsaved.delete(id)
    for (const { id, player } of grants.granted) this.held.set(id, player ?? undefined)
    if ([...changed].some((id) => !this.playing.has(id))) this.saveIn(0)
    return grants
  }

  private noteEveryone(): void {
    this.saveDue = false
    for (const [id, player] of this.playing) {
      const state = player.save()
      if (sameData(state, this.held.get(id))) continue
      this.held.set(id, state)
      this.unsaved.add(id)
    }
  }

  /** Returns whether there was anyone. */
  private letGo(): boolean {
    const gone = [...this.held.keys()].filter(
      (id) => !this.playing.has(id) && !this.unsaved.has(id) && (this.recalled.has(id) || !this.claims.has(id)),
    )
    for (const id of gone) for (const collection of [this.held, this.recalled]) collection.delete(id)
    return gone.length > 0
  }

  private saveIn(milliseconds: number): void {
    const due = performance.now() + milliseconds
    if (this.timer && this.timer.due <= due) return
    clearTimeout(this.timer?.handle)
    const handle = setTimeout(async () => {
      this.timer = undefined
      this.saveDue ||= milliseconds === SAVE_EVERY_MS
      await this.exchangeSoon().catch(() => undefined)
      if (!this.idle) this.saveIn(SAVE_EVERY_MS)
    }, milliseconds)
    this.timer = { handle, due }
  }
}

import { Allowance } from '../../engine/game/allowance'
import { TICKS_PER_SECOND } from '../../engine/game/protocol'
import type { Bus } from '../cluster/bus'
import { SharedSignal } from '../cluster/shared-signal'
import { HttpError } from '../http-error'

/** A class or an office shares one address. */
export const GUESTS_AT_ONCE = 40
const FROM_ONE_ADDRESS = [GUESTS_AT_ONCE, 1 / 10] as const
const IN_ONE_GAME = [500, 5] as const
const JOINS_OF_ONE_GUEST = [20, 1] as const
const MOST_REMEMBERED = 10_000

/** How fast new guests can be made: each becomes a saved player. */
export class GuestLimit {
  /** Least recently used first. */
  private readonly allowances = new Map<string, Allowance>()
  private taken?: SharedSignal<Parameters<GuestLimit['allows']>>

  /** Every node then counts what any has let through. While the bus is down, each keeps the limit by itself. */
  shareOver(bus: Bus): void {
    this.taken = new SharedSignal(bus, 'guests')
    this.taken.elsewhere.listen(({ value }) => this.spend(...value))
  }

  take(game: string, address: string): void {
    if (!this.allows(`${game} ${address}`, ...FROM_ONE_ADDRESS))
      throw new HttpError(429, 'Too many new guests have come from your address. Try again in a minute.')
    if (!this.allows(game, ...IN_ONE_GAME))
      throw new HttpError(429, 'Too many new guests are joining this game. Try again in a minute.')
  }

  /** Each holds a place on a server for a moment, so one guest could otherwise make them all look full. */
  takeJoin(guest: string): void {
    if (!this.allows(guest, ...JOINS_OF_ONE_GUEST))
      throw new HttpError(429, 'You are joining too often. Wait a moment.')
  }

  private allows(key: string, burst: number, perSecond: number): boolean {
    const allowed = this.spend(key, burst, perSecond)
    if (allowed) this.taken?.emit([key, burst, perSecond])
    return allowed
  }

  private spend(key: string, burst: number, perSecond: number): boolean {
    const { allowances } = this
    const allowance = allowances.get(key) ?? new Allowance(burst, perSecond)
    allowances.delete(key)
    allowances.set(key, allowance)
    if (allowances.size > MOST_REMEMBERED) allowances.delete(allowances.keys().next().value!)
    return allowance.take((performance.now() / 1000) * TICKS_PER_SECOND)
  }
}

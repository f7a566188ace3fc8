import { EntityGrid } from './entity-grid'
import type { GameEvent } from './protocol'
import type { Simulation } from './simulation'

/** Who is where, and what has changed since the census before. It is taken once for all who are looking. */
export class Census {
  /** Counts them, so that a viewer can tell if it has missed one. */
  number = 0
  readonly everyone = new EntityGrid()
  readonly stirred = new EntityGrid()
  /** Those that have gone too. */
  readonly stirredIds = new Set<number>()
  /** By entity: what anyone who sees it may know, and what only its player may. */
  readonly shown = new Map<number, GameEvent[]>()
  readonly told = new Map<number, GameEvent[]>()

  take(simulation: Simulation): void {
    const { entities } = simulation.state
    this.number++
    for (const stale of [this.everyone, this.stirred, this.stirredIds, this.shown, this.told]) stale.clear()
    for (const entity of entities.values()) this.everyone.add(entity)
    for (const entity of simulation.stirred) {
      this.stirredIds.add(entity.id)
      if (entities.has(entity.id)) this.stirred.add(entity)
    }
    for (const { about, event, alone } of simulation.takeHappenings()) {
      const events = alone ? this.told : this.shown
      if (!events.get(about.id)?.push(event)) events.set(about.id, [event])
    }
  }
}

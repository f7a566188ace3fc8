import { setImmediate as pause } from 'node:timers/promises'
import type { GameHost } from '../../engine/game/host'
import { log } from '../log'

/** Looks for players who are walled in, one at a time between ticks, since all at once could outlast one. */
export class RescueQueue {
  private readonly waiting = new Set<number>()

  constructor(private readonly host: GameHost) {}

  add(player: number): void {
    if (!this.waiting.has(player) && this.waiting.add(player).size === 1) void this.work()
  }

  addEveryone(): void {
    for (const { id, player } of this.host.simulation.state.entities.values()) if (player) this.add(id)
  }

  private async work(): Promise<void> {
    for (const player of this.waiting) {
      await pause()
      this.waiting.delete(player)
      try {
        this.host.apply({ type: 'free', player })
      } catch (error) {
        log.error({ err: error }, 'A player could not be let out')
      }
    }
  }
}

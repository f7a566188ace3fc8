import type { Gameplay } from '../build/gameplay'
import { Simulation } from '../game/simulation'
import type { Recording } from './recording'
import { stateHash } from './state-hash'
import { patchGameplay } from './world-diff'

/** A recording, run up to some tick, with all that came before the next step applied. */
export class Playback {
  /** The first tick at which the state's hash was not the recorded one. */
  differsAt?: number

  private constructor(
    private readonly recording: Recording,
    readonly simulation: Simulation,
    private gameplay: Gameplay,
    private next: number,
  ) {}

  static start(recording: Recording): Playback {
    const { seed, world } = recording.start
    const gameplay = patchGameplay(undefined, world.gameplay!)
    const playback = new Playback(recording, Simulation.start({ ...world, gameplay }, seed), gameplay, 0)
    playback.applyDue()
    return playback
  }

  get tick(): number {
    return this.simulation.state.tick
  }

  get ended(): boolean {
    return this.tick >= this.recording.end.tick
  }

  step(): void {
    this.simulation.step()
    this.applyDue()
  }

  clone(): Playback {
    return new Playback(this.recording, this.simulation.clone(), this.gameplay, this.next)
  }

  private applyDue(): void {
    const { simulation, recording } = this
    while (recording.entries[this.next]?.tick <= this.tick) {
      const { tick, ...entry } = recording.entries[this.next++]
      if (entry.type === 'hash') {
        if (entry.hash !== stateHash(simulation)) this.differsAt ??= tick
      } else if (entry.type === 'world') {
        const { bounds, tiles, gameplay } = entry.world
        if (gameplay) this.gameplay = patchGameplay(this.gameplay, gameplay)
        simulation.apply({ type: 'world', change: { bounds, tiles, gameplay: gameplay && this.gameplay } })
      } else simulation.apply(entry)
    }
  }
}

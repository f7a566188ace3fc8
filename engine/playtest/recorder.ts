import type { WorldChange } from '../build/server-part'
import type { Input, Simulation } from '../game/simulation'
import { RecordingEncoder, type Entry } from './recording'
import type { RecordingLimits } from './recording-limits'
import { stateHash } from './state-hash'
import type { WorldDiff } from './world-diff'

const HASH_EVERY_TICKS = 50

/** Notes all that happens to a simulation from outside, from its start until a limit is passed. */
export class Recorder {
  private readonly encoder = new RecordingEncoder()
  private last?: Entry

  constructor(
    private readonly simulation: Simulation,
    { bounds, tiles, gameplay }: WorldChange,
    private readonly limits: RecordingLimits,
  ) {
    const world = { bounds, tiles, gameplay: { put: gameplay!, removed: {} }, edited: false }
    this.encoder.add({ tick: 0, type: 'start', seed: simulation.state.seed, world })
  }

  get full(): boolean {
    return this.last !== undefined
  }

  /** Call before it is applied. */
  note(input: Exclude<Input, { type: 'world' }> | { type: 'world'; world: WorldDiff }): void {
    if (this.hasRoom()) this.encoder.add({ ...input, tick: this.simulation.state.tick })
  }

  /** Call after each step. */
  stepped(): void {
    if (this.hasRoom() && this.simulation.state.tick % HASH_EVERY_TICKS === 0) this.encoder.add(this.hash())
  }

  /** A replay opens on that player's view. */
  encode(player: number): Uint8Array {
    const last = this.last ?? this.hash()
    return this.encoder.encode(last, { tick: last.tick, type: 'end', player, full: this.full })
  }

  private hasRoom(): boolean {
    const { encoder, limits } = this
    const over =
      encoder.packedBytes > limits.packedBytes ||
      encoder.unpackedBytes > limits.unpackedBytes ||
      this.simulation.state.tick >= limits.ticks
    if (over) this.last ??= this.hash()
    return !over
  }

  private hash(): Entry {
    return { tick: this.simulation.state.tick, type: 'hash', hash: stateHash(this.simulation) }
  }
}

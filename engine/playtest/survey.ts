import { clamp } from '../world/coordinates'
import { nameOf } from './inspection'
import type { Mark, Visit } from './news'
import { Playback } from './playback'
import type { Recording } from './recording'

const LEAST_KEYFRAME_TICKS = 50
/** All keyframes together hold about this many entities. */
const MOST_ENTITIES_KEPT = 100_000
/** Marks of one kind are at least this share of the recording apart, which is as near as a scrubber can show them. */
const MARK_GAP = 1 / 200
const MOST_VISITS = 100

/** Runs through a recording once, ahead of whoever watches it, for its keyframes, marks and players, and to check its hashes. */
export class Survey {
  readonly playback: Playback
  /** Replaced when they grow, never changed in place. */
  marks: Mark[] = []
  visits: Visit[] = []
  private readonly keyframes: Playback[] = []
  private readonly keyframeTicks: number
  private lastId = 0

  constructor(private readonly recording: Recording) {
    this.playback = Playback.start(recording)
    const keyframes = clamp(MOST_ENTITIES_KEPT / this.playback.simulation.state.entities.size, 8, 400)
    this.keyframeTicks = Math.max(LEAST_KEYFRAME_TICKS, Math.ceil(recording.end.tick / keyframes))
    for (const entry of recording.entries)
      if (entry.type === 'world' && entry.world.edited) this.mark(entry.tick, 'edit', 'The world was changed')
    this.observe()
  }

  /** Stops at that tick or that time, but always gets somewhere. */
  advance(tick: number, deadline: number): void {
    while (this.playback.tick < tick) {
      this.playback.step()
      this.observe()
      if (performance.now() > deadline) return
    }
  }

  /** For a tick that it has passed. The keyframe must be cloned before it is run. */
  keyframeFor(tick: number): Playback {
    return this.keyframes[Math.floor(tick / this.keyframeTicks)]
  }

  private observe(): void {
    const { tick, simulation } = this.playback
    const { entities, lastId } = simulation.state
    for (const { about, event } of simulation.takeHappenings()) {
      const victim = event.type === 'swung' || event.type === 'shot' ? entities.get(event.target) : undefined
      if (victim?.dead && (victim.player || about.player))
        this.mark(tick, victim.player ? 'death' : 'kill', `${nameOf(about)} killed ${nameOf(victim)}`)
    }
    while (this.lastId < lastId) {
      const { id, player } = entities.get(++this.lastId) ?? {}
      if (id && player && this.visits.length < MOST_VISITS)
        this.visits = [...this.visits, { id, name: player.name, from: tick }]
    }
    if (tick % this.keyframeTicks === 0) this.keyframes.push(this.playback.clone())
  }

  private mark(tick: number, kind: Mark['kind'], label: string): void {
    const last = this.marks.findLast((mark) => mark.kind === kind)
    if (!last || tick - last.tick > this.recording.end.tick * MARK_GAP)
      this.marks = [...this.marks, { tick, kind, label }]
  }
}

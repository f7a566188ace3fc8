import { GameHost, type Link } from '../game/host'
import { decodeClientMessage, encodeServerMessages } from '../game/protocol'
import type { Simulation } from '../game/simulation'
import { parseControl, type Control } from './controls'
import { Pace } from './pace'
import type { Playback } from './playback'
import type { Recording } from './recording'
import { Reporter } from './reporter'
import { Survey } from './survey'

/** How much of each tick may go on seeking and surveying. */
const WORK_MS = 70

/** Shows a recording to one client, through the game's own protocol, as one of its players saw it. */
export class ReplayHost {
  readonly pace = new Pace()
  private readonly survey: Survey
  private readonly reporter: Reporter
  private playback!: Playback
  private host!: GameHost
  private seek?: { tick: number; playback?: Playback }
  private wanted: number
  private watched?: { id: number; stop(): void }
  private differsAt?: number

  constructor(
    private readonly recording: Recording,
    private readonly link: Link,
  ) {
    this.survey = new Survey(recording)
    this.reporter = new Reporter(link)
    this.wanted = recording.end.player
    this.show(this.survey.keyframeFor(0).clone())
  }

  get simulation(): Simulation {
    return this.playback.simulation
  }

  /** Nothing that the client asks of the game itself is done. */
  receive(bytes: Uint8Array): void {
    const message = decodeClientMessage(bytes)
    if (message.type === 'playtest') this.obey(parseControl(message.json))
    else if ('request' in message)
      this.link.send(encodeServerMessages([{ type: 'answered', request: message.request, done: false }]))
  }

  /** Call ten times a second. */
  tick(): void {
    const { pace, survey, recording } = this
    const deadline = performance.now() + WORK_MS
    if (this.seek) this.approach(this.seek, deadline)
    else {
      for (let left = pace.takeSteps(); left > 0 && !this.playback.ended; left--) this.playback.step()
      if (this.playback.ended) pace.paused = true
    }
    if (!this.seek) survey.advance(recording.end.tick, deadline)
    this.keepWatching()
    this.host.tick(0)

    this.differsAt ??= survey.playback.differsAt ?? this.playback.differsAt
    this.reporter.report(this.simulation, this.watched?.id, {
      tick: this.seek?.tick ?? this.playback.tick,
      pace: { paused: pace.paused, speed: pace.speed },
      recordingFull: recording.end.full,
      replay: {
        ticks: recording.end.tick,
        surveyed: survey.playback.tick,
        seeking: this.seek !== undefined,
        differsAt: this.differsAt,
      },
      visits: survey.visits,
      marks: survey.marks,
    })
  }

  private obey(control: Control): void {
    switch (control.type) {
      case 'report':
      case 'inspect':
        return this.reporter.obey(control, this.simulation)
      case 'pause':
        if (!control.on && this.playback.ended) this.seek ??= { tick: 0 }
        return this.pace.obey(control)
      case 'step':
      case 'speed':
        return this.pace.obey(control)
      case 'seek':
        return void (this.seek = { ...this.seek, tick: Math.min(control.tick, this.recording.end.tick) })
      case 'watch': {
        const visit = this.survey.visits.find(({ id }) => id === control.player)
        if (!visit) return
        this.wanted = visit.id
        if (!this.simulation.state.entities.has(visit.id)) this.seek = { tick: visit.from }
      }
    }
  }

  /** From the keyframe before it, over as many ticks as that takes. */
  private approach(seek: NonNullable<ReplayHost['seek']>, deadline: number): void {
    const { survey } = this
    survey.advance(seek.tick, deadline)
    if (survey.playback.tick < seek.tick) return
    const keyframe = survey.keyframeFor(seek.tick)
    if (!seek.playback || seek.playback.tick > seek.tick || seek.playback.tick < keyframe.tick)
      seek.playback = keyframe.clone()
    const { playback } = seek
    while (playback.tick < seek.tick) {
      playback.step()
      playback.simulation.takeHappenings()
      if (performance.now() > deadline) return
    }
    this.seek = undefined
    this.reporter.send({ type: 'forget' })
    this.show(playback)
  }

  private show(playback: Playback): void {
    this.playback = playback
    this.host = new GameHost(playback.simulation)
    this.watched = undefined
  }

  /** While the chosen player is not there, it shows another visit of theirs, or else anyone's. */
  private keepWatching(): void {
    const { visits } = this.survey
    const present = visits.filter(({ id }) => this.simulation.state.entities.has(id))
    const name = visits.find(({ id }) => id === this.wanted)?.name
    const best =
      present.find(({ id }) => id === this.wanted) ??
      present.find((visit) => visit.name === name) ??
      present.find(({ id }) => id === this.watched?.id) ??
      present.at(0)
    if (!best || best.id === this.watched?.id) return
    this.watched?.stop()
    this.watched = { id: best.id, stop: this.host.watch(best.id, this.link) }
  }
}

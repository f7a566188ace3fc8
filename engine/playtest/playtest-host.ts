import type { WorldChange } from '../build/server-part'
import { Allowance } from '../game/allowance'
import { GameHost, type Link, type Seat } from '../game/host'
import type { SavedPlayer } from '../game/play/players'
import { Simulation } from '../game/simulation'
import type { Entity } from '../game/state'
import type { Point } from '../world/coordinates'
import { Signal } from '../world/signal'
import { parseControl, type Control } from './controls'
import { Pace } from './pace'
import { Recorder } from './recorder'
import { RECORDING_LIMITS, type RecordingLimits } from './recording-limits'
import { Reporter } from './reporter'
import { KnownWorld } from './world-diff'

const MOST_FLAGS = 2000

export interface PlaytestSettings {
  /** For the start, and for each reset. */
  seed(): number
  /** A tick that has taken this many milliseconds takes no more steps, and so runs slower than was asked. */
  mostStepMs?: number
  limits?: RecordingLimits
}

interface Member {
  name: string
  link: Link
  /** Where a reset puts them, in place of a player start. */
  at?: Point
  seat: Seat
  reporter: Reporter
  wantsRecording: boolean
}

/** A game with a playtest's controls, recorded from its start or its last reset. It has no clock and no transport. */
export class PlaytestHost {
  /** Everyone has just been put back at the start, with nothing. */
  readonly wasReset = new Signal()
  readonly pace = new Pace()
  private readonly world = new KnownWorld()
  private readonly members = new Set<Member>()
  /** Resets and saves are dear, so they wait their turn. */
  private readonly chores = new Allowance(5, 1)
  private host!: GameHost
  private recorder!: Recorder
  private pausedBy?: string
  private resetBy?: Member
  private ticks = 0

  constructor(
    world: WorldChange,
    private readonly settings: PlaytestSettings,
  ) {
    this.world.take(world)
    this.begin()
  }

  get simulation(): Simulation {
    return this.host.simulation
  }

  /** Where the players are. */
  get places(): Point[] {
    return [...this.members].map((member) => this.entityOf(member))
  }

  /** The seat outlasts resets, though its id does not. */
  join(name: string, plain: Link, arrival: { saved?: SavedPlayer; at?: Point } = {}): Seat {
    const link: Link = { ...plain, onPlaytest: (json) => this.obey(member, parseControl(json)) }
    const seat = this.host.join(name, link, arrival)
    const member: Member = { name, link, at: arrival.at, seat, reporter: new Reporter(link), wantsRecording: false }
    this.announce(member, 'joined')
    this.members.add(member)
    return {
      get id() {
        return member.seat.id
      },
      receive: (bytes) => member.seat.receive(bytes),
      send: (message) => member.seat.send(message),
      save: () => member.seat.save(),
      leave: () => {
        if (!this.members.delete(member)) return
        member.seat.leave()
        this.announce(member, 'left')
        // Whoever comes next should not find it frozen or racing.
        if (this.members.size === 0) Object.assign(this.pace, { paused: false, speed: 1 })
      },
    }
  }

  changeWorld(given: WorldChange): void {
    const taken = this.world.take(given)
    if (!taken) return
    this.recorder.note({ type: 'world', world: taken.diff })
    this.host.apply({ type: 'world', change: taken.change })
  }

  /** Call ten times a second. With nobody in it, it stands still. */
  tick(): void {
    this.ticks++
    if (this.resetBy && this.chores.take(this.ticks)) this.reset(this.resetBy)
    const deadline = performance.now() + (this.settings.mostStepMs ?? Infinity)
    for (let left = this.pace.takeSteps(); left > 0 && this.members.size > 0; left--) {
      this.simulation.step()
      this.recorder.stepped()
      if (performance.now() > deadline) break
    }
    this.host.tick(0)
    for (const member of this.members) {
      this.report(member)
      if (member.wantsRecording && !member.reporter.sendingFile && this.chores.take(this.ticks)) {
        member.wantsRecording = false
        member.reporter.startFile(this.recorder.encode(member.seat.id))
      }
      member.reporter.continueFile()
    }
  }

  private begin(): void {
    const { whole } = this.world
    const simulation = Simulation.start(whole, this.settings.seed())
    const recorder = (this.recorder = new Recorder(simulation, whole, this.settings.limits ?? RECORDING_LIMITS))
    this.host = new GameHost(simulation)
    this.host.applying.listen((input) => input.type !== 'world' && recorder.note(input))
  }

  /** Who each one plays as, and whether they can be hurt, are their settings, and so they stay. */
  private reset(by: Member): void {
    const before = [...this.members].map((member) => ({ member, ...this.entityOf(member).player! }))
    this.resetBy = undefined
    this.begin()
    for (const { member, invulnerable, playingAs } of before) {
      member.reporter.obey({ type: 'inspect' }, this.simulation)
      member.reporter.send({ type: 'forget' })
      member.seat = this.host.join(member.name, member.link, { at: member.at })
      if (invulnerable) this.host.apply({ type: 'invulnerable', player: member.seat.id, on: true })
      if (playingAs) this.host.apply({ type: 'playAs', player: member.seat.id, kind: playingAs })
    }
    this.announce(by, 'reset the playtest')
    this.wasReset.emit()
  }

  private obey(member: Member, control: Control): void {
    if (!this.members.has(member)) return
    switch (control.type) {
      case 'report':
      case 'inspect':
        return member.reporter.obey(control, this.simulation)
      case 'pause':
      case 'step':
      case 'speed':
        return this.changePace(member, control)
      case 'reset':
        return void (this.resetBy = member)
      case 'sendRecording':
        return void (member.wantsRecording = true)
      case 'grant':
        if (control.effect.type === 'setFlag' && this.entityOf(member).player!.flags.size >= MOST_FLAGS)
          return member.seat.send({ type: 'notice', text: `You have ${MOST_FLAGS} flags. Clear some first.` })
        return this.host.apply({ ...control, player: member.seat.id })
      case 'teleport':
      case 'invulnerable':
      case 'playAs':
        return this.host.apply({ ...control, player: member.seat.id })
    }
  }

  private changePace(member: Member, control: Parameters<Pace['obey']>[0]): void {
    const { pace } = this
    const { paused, speed } = pace
    pace.obey(control)
    if (pace.paused !== paused) {
      this.pausedBy = member.name
      this.announce(member, pace.paused ? 'paused the playtest' : 'let the playtest go on')
    }
    if (pace.speed !== speed) this.announce(member, `set the speed to ${pace.speed}×`)
  }

  /** To all the others. */
  private announce(by: Member, deed: string): void {
    for (const member of this.members)
      if (member !== by) member.seat.send({ type: 'notice', text: `${by.name} ${deed}.` })
  }

  private report({ reporter, seat }: Member): void {
    const { paused, speed } = this.pace
    reporter.report(this.simulation, seat.id, {
      tick: this.simulation.state.tick,
      pace: { paused, speed, by: paused ? this.pausedBy : undefined },
      players: [...this.members].map(({ name, seat: { id } }) => ({ id, name })),
      recordingFull: this.recorder.full,
    })
  }

  private entityOf({ seat }: Member): Entity {
    return this.simulation.state.entities.get(seat.id)!
  }
}

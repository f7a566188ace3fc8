import type { WorldChange } from '../../build/server-part'
import { GameClient } from '../../game/client'
import type { Link, Seat } from '../../game/host'
import { worldOf, type Game, type Setting } from '../../game/testing/game'
import { Player } from '../../game/testing/player'
import type { Control } from '../controls'
import type { Report } from '../news'
import { PlaytestClient } from '../playtest-client'
import { PlaytestHost, type PlaytestSettings } from '../playtest-host'
import { decodeRecording } from '../recording'
import { ReplayHost } from '../replay-host'

abstract class Clock {
  abstract readonly host: { tick(): void }

  tick(count = 1): this {
    for (let left = count; left > 0; left--) this.host.tick()
    return this
  }

  wait(seconds: number): this {
    return this.tick(seconds * 10)
  }

  until(done: () => unknown): this {
    for (let ticks = 0; !done(); ticks++) {
      if (ticks > 3000) throw new Error(`It has not happened: ${String(done)}`)
      this.tick()
    }
    return this
  }
}

/** A player with a playtest's controls. */
export class Tester extends Player {
  readonly controls = new PlaytestClient(this.client)

  get report(): Report {
    return this.controls.report
  }

  /** One tick passes. */
  ask(control: Control): this {
    this.controls.send(control)
    this.game.tick()
    return this
  }

  async recording(): Promise<Uint8Array> {
    const file = this.controls.fetchRecording()
    let arrived = false
    const stop = this.client.playtestNews.listen((json) => {
      const { type, from, piece, length } = JSON.parse(json)
      arrived ||= type === 'recording' && from + atob(piece).length === length
    })
    this.game.until(() => arrived)
    stop()
    return file
  }
}

/** The real host and clients of a seeded playtest, with no transport and no clock. */
export class TestPlaytest extends Clock {
  readonly host: PlaytestHost

  constructor(world: string | WorldChange, setting: Setting = {}, settings: Partial<PlaytestSettings> = {}) {
    super()
    let seed = 0
    this.host = new PlaytestHost(typeof world === 'string' ? worldOf(world, setting) : world, {
      seed: () => ++seed,
      ...settings,
    })
  }

  join(name: string, arrival: Parameters<PlaytestHost['join']>[2] = {}): Tester {
    const tester = new Tester(this as unknown as Game, name, arrival)
    this.tick()
    return tester
  }

  become(drawing: string, setting?: Setting): this {
    this.host.changeWorld(worldOf(drawing, setting))
    return this.tick()
  }
}

/** A recording's file, opened, paused and surveyed, with a real client watching. */
export class TestReplay extends Clock {
  readonly client = new GameClient((bytes) => this.seat.receive(bytes))
  readonly host: ReplayHost
  readonly controls: PlaytestClient
  private readonly seat: Pick<Seat, 'receive'>

  constructor(bytes: Uint8Array) {
    super()
    const link: Link = { send: (news) => this.client.receive(news) }
    this.seat = this.host = new ReplayHost(decodeRecording(bytes), link)
    this.controls = new PlaytestClient(this.client)
    this.ask({ type: 'pause', on: true }).until(() => this.report.replay!.surveyed === this.report.replay!.ticks)
  }

  get report(): Report {
    return this.controls.report
  }

  /** Runs until any seek is over. */
  ask(control: Control): this {
    this.controls.send(control)
    return this.tick().until(() => !this.report.replay!.seeking)
  }

  seek(tick: number): this {
    return this.ask({ type: 'seek', tick })
  }
}

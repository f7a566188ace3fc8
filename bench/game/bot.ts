import WebSocket from 'ws'
import { GameClient } from '../../engine/game/client'
import { GAME_PROTOCOL_VERSION } from '../../engine/game/protocol'
import { seededRandom } from '../../engine/world/random'
import { PLAYER_HEADER } from '../../server/game/contract'
import { SIDE } from './world'

/** The most that a WebSocket adds to a message of these sizes. */
const FRAME_BYTES = 4

interface BotOptions {
  port: number
  key: string
  world: string
  number: number
  roams: boolean
}

/** A real client on a real socket. It clicks somewhere new every few seconds, or as soon as it has stopped. */
export class Bot {
  readonly client = new GameClient((bytes) => this.socket.send(bytes))
  bytes = 0
  steps = 0
  blows = 0
  /** Milliseconds from each far click that was made standing still to the first step. */
  farWaits: number[] = []
  private clickedFarAt?: number
  private timer?: NodeJS.Timeout

  private constructor(private readonly socket: WebSocket) {
    socket.on('message', (data: Buffer) => {
      const { x, y } = this.client.self ?? {}
      this.bytes += data.length + FRAME_BYTES
      this.client.receive(data)
      if (x === this.client.self?.x && y === this.client.self?.y) return
      this.steps++
      if (this.clickedFarAt) this.farWaits.push(performance.now() - this.clickedFarAt)
      this.clickedFarAt = undefined
    })
    this.client.happened.listen(({ type }) => type === 'hurt' && this.blows++)
  }

  static join({ port, key, world, number, roams }: BotOptions): Promise<Bot> {
    const identity = encodeURIComponent(JSON.stringify({ id: `bot-${number}`, name: `Bot ${number}`, many: false }))
    const headers = { authorization: `Bearer ${key}`, [PLAYER_HEADER]: identity }
    const bot = new Bot(
      new WebSocket(`ws://127.0.0.1:${port}/game/${world}/live?protocol=${GAME_PROTOCOL_VERSION}`, { headers }),
    )
    return new Promise((resolve, reject) => {
      bot.socket.on('error', reject)
      const stop = bot.client.changed.listen(() => {
        if (!bot.client.self) return
        stop()
        void bot.play(seededRandom(number), roams)
        resolve(bot)
      })
    })
  }

  get connected(): boolean {
    return this.socket.readyState === WebSocket.OPEN
  }

  startCounting(): void {
    this.bytes = this.steps = this.blows = 0
    this.farWaits = []
  }

  close(): void {
    clearTimeout(this.timer)
    this.socket.terminate()
  }

  /** One click in twenty is anywhere in the world, and one in ten is on an enemy, if there is one. */
  private async play(random: () => number, roams: boolean): Promise<void> {
    const { client } = this
    const home = { ...client.self! }
    const pause = (seconds: number) => new Promise((resolve) => (this.timer = setTimeout(resolve, seconds * 1000)))
    for (let still = true; this.connected;) {
      const [{ x, y }, spread, roll] = [roams ? client.self! : home, roams ? 80 : 40, random()]
      const enemy = roll < 0.1 && [...client.entities.values()].find(({ side, dead }) => side === 'hostile' && !dead)
      const far = roams && roll > 0.95
      this.clickedFarAt = far && still ? performance.now() : undefined
      const order = enemy
        ? client.attack(enemy.id)
        : far
          ? client.walkTo(random() * SIDE, random() * SIDE)
          : client.walkTo(x + (random() - 0.5) * spread, y + (random() - 0.5) * spread)
      still = (await Promise.race([order.then(() => true), pause(2 + random() * 6)])) === true
      clearTimeout(this.timer)
      await pause(0.1)
    }
  }
}

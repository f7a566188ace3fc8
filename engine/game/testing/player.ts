import type { Point } from '../../world/coordinates'
import type { Slot } from '../../world/play/item'
import { levelOf } from '../../world/play/skill'
import { GameClient } from '../client'
import type { GameHost, Seat } from '../host'
import type { GameEvent, SeenEntity } from '../protocol'
import type { Game } from './game'

/** Plays through a real client, and knows only what that is told. Each act runs the game until it is over. */
export class Player {
  readonly client = new GameClient((bytes) => this.seat.receive(bytes))
  readonly seat: Seat
  /** Every tile that the server has said this player is on. */
  readonly trail: Point[] = []
  readonly received: Uint8Array[] = []
  readonly events: GameEvent[] = []
  congested = false
  private target?: SeenEntity

  constructor(
    readonly game: Game,
    name: string,
    arrival: Parameters<GameHost['join']>[2],
  ) {
    this.client.happened.listen((event) => this.events.push(event))
    this.seat = game.host.join(name, { send: (bytes) => this.hear(bytes), congested: () => this.congested }, arrival)
  }

  get self(): SeenEntity {
    return this.client.self!
  }

  get position(): Point {
    return this.trail.at(-1)!
  }

  /** Whether the last order was carried out. */
  get succeeded(): boolean {
    return this.events.findLast((event) => event.type === 'answered')!.done
  }

  get inventory(): Record<string, number> {
    return Object.fromEntries(this.client.character.inventory.map(({ item, count }) => [item, count]))
  }

  /** The log, with chat as “name: text”. */
  get heard(): string[] {
    return this.client.log.map(({ name, text }) => (name ? `${name}: ${text}` : text))
  }

  /** A choice that cannot be made yet is followed by what it needs, in brackets. */
  get choices(): string[] {
    return this.client.dialogue!.choices.map(({ text, needs }) => (needs ? `${text} [${needs}]` : text))
  }

  level(skill: string): number {
    return levelOf(this.client.character.skills.find((each) => each.skill === skill)!.experience)
  }

  /** The names of the others in sight. */
  sees(): string[] {
    return [...this.client.entities.values()].flatMap((one) => (one === this.self ? [] : one.name)).sort()
  }

  /** The living come first. */
  all(name: string): SeenEntity[] {
    return [...this.client.entities.values()]
      .filter((one) => one.name === name)
      .sort((a, b) => Number(a.dead) - Number(b.dead))
  }

  find(name: string): SeenEntity {
    const [found] = this.all(name)
    if (!found) throw new Error(`No “${name}” is in sight, only: ${this.sees().join(', ')}.`)
    return found
  }

  /** To a tile, or to where something of that name is. */
  walkTo(where: Point | string): this {
    const { x, y } = typeof where === 'string' ? (this.target = this.find(where)) : where
    return this.finish(this.client.walkTo(x, y))
  }

  /** With no name, what was last walked to. */
  pickUp(name?: string): this {
    return this.finish(this.client.pickUp((name ? this.find(name) : this.target!).id))
  }

  attack(name: string): this {
    return this.finish(this.client.attack(this.find(name).id))
  }

  talkTo(name: string): this {
    return this.finish(this.client.talkTo(this.find(name).id))
  }

  answer(text: string): this {
    const choice = this.client.dialogue?.choices.find((each) => each.text.startsWith(text))
    if (!choice) throw new Error(`“${text}” is not on offer.`)
    return this.act(() => this.client.choose(choice.index))
  }

  wear(item: string): this {
    return this.act(() => this.client.wear(item))
  }

  takeOff(slot: Slot): this {
    return this.act(() => this.client.takeOff(slot))
  }

  use(item: string): this {
    return this.act(() => this.client.use(item))
  }

  drop(item: string, count?: number): this {
    return this.act(() => this.client.drop(item, count))
  }

  say(text: string): this {
    return this.act(() => this.client.say(text))
  }

  wait(seconds: number): this {
    this.game.wait(seconds)
    return this
  }

  /** Where something of that name is at each tick, with repeats left out. */
  watch(name: string, seconds: number): string[] {
    const { id } = this.find(name)
    const places = Array.from({ length: seconds * 10 }, () => {
      this.game.tick()
      const seen = this.client.entities.get(id)
      return seen ? `${seen.x},${seen.y}` : 'gone'
    })
    return places.filter((place, index) => place !== places[index - 1])
  }

  /** Runs the game until the order that is under way has ended. */
  finish(_order?: Promise<boolean>): this {
    this.game.until(() => !this.client.intent)
    return this
  }

  private act(send: () => void): this {
    send()
    this.game.tick()
    return this
  }

  private hear(bytes: Uint8Array): void {
    this.received.push(bytes)
    this.client.receive(bytes)
    const { self } = this.client
    if (self && (self.x !== this.position?.x || self.y !== this.position.y)) this.trail.push({ x: self.x, y: self.y })
  }
}

import type { GameEvent, SeenEntity } from '../../game/protocol'
import { distance } from '../../world/polygon'
import { ATTACK_SECONDS } from '../entity-shapes'
import type { Figures } from '../figures'
import { FLOAT_SECONDS } from '../label'

/** From the start of a swing until it lands, and from the start of a shot until the arrow leaves. */
const WIND_UP_SECONDS = 0.24
const ARROW_TILES_PER_SECOND = 30
/** How far an arrow flies at something that the player cannot see. */
export const BLIND_SHOT_TILES = 8
/** Each bounds what piles up in a sped-up playtest, or while the page is hidden. */
const MOST_NUMBERS = 4
const MOST_ARROWS = 100
const MOST_BLOWS_ON_THEIR_WAY = 8

/** Damage or healing, which shows from `at`. */
interface FloatingNumber {
  serial: number
  /** Counts up while one follows another over the same entity, so that they can be set apart. */
  place: number
  look: 'harm' | 'heal' | 'block'
  amount: number
  at: number
}

/** What one entity is in the middle of. Times are on the drama's clock. */
export interface Part {
  attack?: { motion: keyof typeof ATTACK_SECONDS; at: number }
  numbers: FloatingNumber[]
  speech?: { text: string; at: number; until: number }
  /** It may lie ahead, while the blow is on its way. One that was first seen dead died long ago. */
  diedAt?: number
  foughtAt: number
}

export interface Arrow {
  from: number
  /** 0 for one that the player cannot see. */
  to: number
  leaves: number
  lands: number
}

/** Spreads what the server says in one instant over the moment that it takes to show: the swing, and then the wound. */
export class Drama {
  now = 0
  arrows: Arrow[] = []
  private readonly parts = new Map<number, Part>()
  private serial = 0

  constructor(private readonly figures: Figures) {}

  partOf({ id, dead }: SeenEntity): Part {
    let part = this.parts.get(id)
    if (!part) this.parts.set(id, (part = { numbers: [], foughtAt: -Infinity, diedAt: dead ? -Infinity : undefined }))
    return part
  }

  /** With the damage that is still on its way added back. */
  hitPointsOf(entity: SeenEntity): number {
    const coming = this.partOf(entity).numbers.filter(({ look, at }) => look === 'harm' && at > this.now)
    return Math.min(
      entity.maxHitPoints,
      coming.reduce((sum, { amount }) => sum + amount, entity.hitPoints),
    )
  }

  /** Call with each batch of news, once the figures have heard it. */
  hear(events: GameEvent[], entities: ReadonlyMap<number, SeenEntity>): void {
    // A wound may be told before its blow.
    const landings = new Map<number, number[]>()
    for (const event of events) {
      if (event.type !== 'swung' && event.type !== 'shot') continue
      const lands = this.attack(event)
      if (!landings.get(event.target)?.push(lands)) landings.set(event.target, [lands])
    }
    for (const event of events) {
      const entity = 'id' in event && entities.get(event.id)
      if (!entity) continue
      const part = this.partOf(entity)
      if ('target' in event) this.figures.turnTo(entity.id, event.target)
      if (event.type === 'said')
        part.speech = { text: event.text, at: this.now, until: this.now + 3.5 + event.text.length * 0.05 }
      if (event.type === 'healed') this.float(part, 'heal', event.amount, this.now)
      if (event.type === 'hurt') {
        this.float(
          part,
          event.amount > 0 ? 'harm' : 'block',
          event.amount,
          landings.get(entity.id)?.shift() ?? this.now,
        )
        part.foughtAt = this.now
      }
    }
    for (const entity of entities.values()) {
      const part = this.partOf(entity)
      part.diedAt = entity.dead ? (part.diedAt ?? Math.max(this.now, ...part.numbers.map(({ at }) => at))) : undefined
    }
    for (const id of this.parts.keys()) if (!this.figures.get(id)) this.parts.delete(id)
  }

  advance(seconds: number): void {
    // The frame before is the measure, so that even a very slow page shows everything once.
    const before = this.now
    this.now += seconds
    this.arrows = this.arrows.filter(({ lands }) => lands > this.now)
    for (const part of this.parts.values()) {
      if (part.attack && part.attack.at + ATTACK_SECONDS[part.attack.motion] < this.now) part.attack = undefined
      if (part.speech && part.speech.until < before) part.speech = undefined
      if (part.numbers.length === 0) continue
      const shown = part.numbers.filter(({ at }) => at <= this.now && at + FLOAT_SECONDS > before)
      part.numbers = [...shown.slice(-MOST_NUMBERS), ...part.numbers.filter(({ at }) => at > this.now)]
    }
  }

  /** Returns when it lands. */
  private attack({ type, id, target }: Extract<GameEvent, { type: 'swung' | 'shot' }>): number {
    const [attacker, victim] = [this.figures.get(id), this.figures.get(target)]
    if (!attacker) return this.now
    const part = this.partOf(attacker.entity)
    // Starting again before the blow has landed, as a fast attacker would, it would only ever be seen winding up.
    if (!part.attack || this.now - part.attack.at > WIND_UP_SECONDS * 1.5)
      part.attack = { motion: type === 'shot' ? 'shoot' : 'attack', at: this.now }
    part.foughtAt = this.now
    const leaves = this.now + WIND_UP_SECONDS
    if (type === 'swung') return leaves
    const lands = leaves + Math.max(2, victim ? distance(attacker, victim) : BLIND_SHOT_TILES) / ARROW_TILES_PER_SECOND
    this.arrows = [...this.arrows.slice(1 - MOST_ARROWS), { from: id, to: target, leaves, lands }]
    return lands
  }

  private float(part: Part, look: FloatingNumber['look'], amount: number, at: number): void {
    const number = { serial: ++this.serial, place: (part.numbers.at(-1)?.place ?? -1) + 1, look, amount, at }
    part.numbers = [...part.numbers.slice(-MOST_NUMBERS - MOST_BLOWS_ON_THEIR_WAY), number]
  }
}

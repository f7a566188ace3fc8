import { boxesSeeEachOther } from '../nav/sight'
import { MAX_SIGHT } from '../world/catalog'
import { SLOTS } from '../world/play/item'
import { sameData } from '../world/same-data'
import type { EntityGrid } from './entity-grid'
import { wornBy } from './play/belongings'
import { sideOf, squaredDistance } from './play/senses'
import { describeTalk, hasDialogue } from './play/talk'
import type { GameEvent, SeenCharacter, SeenDialogue, SeenEntity, ServerMessage, Status } from './protocol'
import type { Rules } from './rules'
import type { Entity } from './state'
import type { World } from './world'

/** In a crowd, only the nearest are sent, which bounds what one player costs. */
export const MOST_SEEN = 150

/** What a player was last told of an entity. */
interface Told {
  x: number
  y: number
  /** Its being or its pile. */
  identity: unknown
  hitPoints: number
  revision: number
  status: Status
  turn: number
}

/** What one player knows, and so what they have yet to be told. Nothing reaches a player but through here. */
export class Viewer {
  private readonly told = new Map<number, Told>()
  private rules?: Rules
  private character?: { revision: number; seen: SeenCharacter }
  private dialogue?: SeenDialogue
  private turn = 0

  constructor(readonly self: number) {}

  /** `eventsAbout` holds what anyone who sees an entity may know. */
  catchUp(world: World, everyone: EntityGrid, eventsAbout: ReadonlyMap<number, GameEvent[]>): ServerMessage[] {
    const self = world.state.entities.get(this.self)
    if (!self) return []
    const messages: ServerMessage[] = []
    const steps: Extract<ServerMessage, { type: 'moved' }>['steps'] = []
    const seen = this.inSight(self, world, everyone)
    const newRules = this.rules !== (this.rules = world.rules)
    const turn = ++this.turn

    for (const entity of seen) {
      const { id, x, y } = entity
      const identity = entity.being ?? entity.pile
      const [hitPoints, revision] = [entity.health?.points ?? 0, entity.player?.revision ?? 0]
      const known = this.told.get(id)
      if (!known || known.identity !== identity || newRules) {
        const status = statusOf(world.rules, entity)
        messages.push({ type: 'entered', ...status, ...describe(world.rules, entity) })
        this.told.set(id, { x, y, identity, hitPoints, revision, status, turn })
        continue
      }
      if (known.x !== x || known.y !== y) steps.push({ id, east: x - known.x, north: y - known.y })
      if (known.hitPoints !== hitPoints || known.revision !== revision) {
        const status = statusOf(world.rules, entity)
        if (!sameData(status, known.status)) messages.push({ type: 'changed', ...(known.status = status) })
      }
      known.x = x
      known.y = y
      known.hitPoints = hitPoints
      known.revision = revision
      known.turn = turn
    }
    if (steps.length > 0) messages.push({ type: 'moved', steps })
    if (this.told.size > seen.length) {
      const ids = [...this.told].flatMap(([id, known]) => (known.turn === turn ? [] : id))
      for (const id of ids) this.told.delete(id)
      messages.push({ type: 'left', ids })
    }

    for (const { id } of eventsAbout.size > 0 ? seen : [])
      for (const event of eventsAbout.get(id) ?? [])
        messages.push('target' in event && !this.told.has(event.target) ? { ...event, target: 0 } : event)
    return [...messages, ...this.ownAffairs(world, self)]
  }

  private inSight(self: Entity, { tiles }: World, everyone: EntityGrid): Entity[] {
    let near: Entity[] = []
    everyone.forEachNear(self, MAX_SIGHT, (other) => {
      if (other !== self && squaredDistance(self, other) <= MAX_SIGHT ** 2) near.push(other)
    })
    if (near.length >= MOST_SEEN) near = this.nearestFirst(self, near)
    const seen = [self]
    for (const other of near) if (seen.length < MOST_SEEN && boxesSeeEachOther(tiles, self, other)) seen.push(other)
    return seen
  }

  /** One that is known already counts as nearer, or those at the edge of a crowd would come and go at every step. */
  private nearestFirst(self: Entity, near: Entity[]): Entity[] {
    const rings: Entity[][] = []
    for (const other of near) {
      const tiles = Math.floor(Math.sqrt(squaredDistance(self, other)))
      ;(rings[this.told.has(other.id) ? tiles >> 1 : tiles] ??= []).push(other)
    }
    const sorted: Entity[] = []
    rings.forEach((ring) => sorted.push(...ring))
    return sorted
  }

  private ownAffairs(world: World, self: Entity): ServerMessage[] {
    const messages: ServerMessage[] = []
    const { revision, talk } = self.player!
    if (this.character?.revision !== revision) {
      const seen = describeCharacter(world.rules, self)
      if (!sameData(seen, this.character?.seen)) messages.push({ type: 'character', ...seen })
      this.character = { revision, seen }
    }
    const dialogue = talk && describeTalk(world, self)
    if (!sameData(dialogue, this.dialogue))
      messages.push(dialogue ? { type: 'dialogue', ...dialogue } : { type: 'dialogueEnded' })
    this.dialogue = dialogue
    return messages
  }
}

function statusOf(rules: Rules, entity: Entity): Status {
  const { id, health, being, dead = false } = entity
  return {
    id,
    hitPoints: health?.points ?? 0,
    maxHitPoints: being?.traits.hitPoints ?? 0,
    dead,
    equipment: wornBy(rules, entity),
  }
}

function describe(rules: Rules, entity: Entity): Omit<SeenEntity, keyof Status> {
  const { x, y, width, height, being, pile, player } = entity
  const { name, renderable } = being?.traits ?? rules.items.get(pile!.item)!
  return {
    sort: player ? 'player' : being ? 'creature' : 'item',
    kind: being?.kind ?? pile!.item,
    name: player?.name ?? name,
    renderable,
    side: sideOf(entity),
    talks: hasDialogue(rules, entity),
    flying: being?.traits.movement === 'fly',
    x,
    y,
    width,
    height,
    rotation: Math.round(entity.rotation % 360),
    speed: being?.traits.speed ?? 0,
    count: pile?.count ?? 1,
  }
}

function describeCharacter({ items, skills }: Rules, { player }: Entity): SeenCharacter {
  const { inventory, equipment, skills: experience } = player!
  return {
    inventory: [...inventory].flatMap(([item, count]) => (items.has(item) ? { item, count } : [])),
    equipment: SLOTS.flatMap((slot) => (items.has(equipment[slot] ?? '') ? { slot, item: equipment[slot]! } : [])),
    skills: [...skills.keys()].map((skill) => ({ skill, experience: experience.get(skill) ?? 0 })),
  }
}

import { boxesSeeEachOther } from '../nav/sight'
import { MAX_SIGHT } from '../world/catalog'
import { SLOTS } from '../world/play/item'
import { sameData } from '../world/same-data'
import type { Census } from './census'
import type { EntityGrid } from './entity-grid'
import { wornBy } from './play/belongings'
import { squaredDistance } from './play/senses'
import { describeTalk, hasDialogue } from './play/talk'
import type { SeenCharacter, SeenDialogue, ServerMessage, Status } from './protocol'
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
}

/** What one player knows, and so what they have yet to be told. Nothing reaches a player but through here. */
export class Viewer {
  private readonly told = new Map<number, Told>()
  private rules?: Rules
  private character?: { revision: number; seen: SeenCharacter }
  private dialogue?: SeenDialogue
  private lastCensus = -1
  private tilesRevision = -1

  constructor(readonly self: number) {}

  catchUp(world: World, census: Census): ServerMessage[] {
    const { state, rules } = world
    const self = state.entities.get(this.self)
    if (!self) return []
    const messages: ServerMessage[] = []
    const steps: Extract<ServerMessage, { type: 'moved' }>['steps'] = []
    const newRules = this.rules !== (this.rules = rules)
    const sameTiles = this.tilesRevision === (this.tilesRevision = world.tiles.revision)
    const caughtUp = this.lastCensus === (this.lastCensus = census.number) - 1 && sameTiles && !newRules
    // From where it stood before, only what has stirred can look different.
    const still = caughtUp && !census.stirredIds.has(self.id)
    const glimpsed = still ? this.stirredInSight(self, world, census) : undefined
    const seen = glimpsed ?? this.inSight(self, world, census.everyone)

    for (const entity of seen) {
      const { id, x, y } = entity
      if (caughtUp && !census.stirredIds.has(id) && this.told.has(id)) continue
      const identity = entity.being ?? entity.pile
      const hitPoints = entity.health?.points ?? 0
      const revision = entity.player?.revision ?? 0
      const known = this.told.get(id)
      if (!known || known.identity !== identity || newRules) {
        const status = statusOf(rules, entity)
        messages.push(entered(rules, entity, status))
        this.told.set(id, { x, y, identity, hitPoints, revision, status })
        continue
      }
      if (known.x !== x || known.y !== y) steps.push({ id, east: x - known.x, north: y - known.y })
      if (known.hitPoints !== hitPoints || known.revision !== revision) {
        const status = statusOf(rules, entity)
        if (!sameData(status, known.status)) messages.push({ type: 'changed', ...(known.status = status) })
      }
      known.x = x
      known.y = y
      known.hitPoints = hitPoints
      known.revision = revision
    }
    if (steps.length > 0) messages.push({ type: 'moved', steps })
    if (this.told.size > seen.length) {
      const ids: number[] = []
      const seenIds = new Set(seen.map(({ id }) => id))
      for (const id of this.told.keys()) if ((!glimpsed || census.stirredIds.has(id)) && !seenIds.has(id)) ids.push(id)
      for (const id of ids) this.told.delete(id)
      if (ids.length > 0) messages.push({ type: 'left', ids })
    }

    if (census.shown.size > 0)
      for (const { id } of seen) {
        const events = census.shown.get(id)
        if (events)
          for (const event of events)
            messages.push('target' in event && !this.told.has(event.target) ? { ...event, target: 0 } : event)
      }
    this.addOwnAffairs(messages, world, self)
    return messages
  }

  /** Undefined in a crowd, where one that stirs can push another out of sight. */
  private stirredInSight(self: Entity, { tiles }: World, { stirred }: Census): Entity[] | undefined {
    const seen = stirred.within(self, MAX_SIGHT)
    if (this.told.size + seen.length >= MOST_SEEN) return undefined
    return seen.filter((other) => boxesSeeEachOther(tiles, self, other))
  }

  private inSight(self: Entity, { tiles }: World, everyone: EntityGrid): Entity[] {
    let within = everyone.within(self, MAX_SIGHT)
    if (within.length > MOST_SEEN) within = this.nearestFirst(self, within)
    const seen = [self]
    for (const other of within) {
      if (seen.length === MOST_SEEN) break
      if (other !== self && boxesSeeEachOther(tiles, self, other)) seen.push(other)
    }
    return seen
  }

  /** One that is known already counts as nearer, or those at the edge of a crowd would come and go at every step. */
  private nearestFirst(self: Entity, within: Entity[]): Entity[] {
    const rings = Array.from({ length: MAX_SIGHT + 1 }, (): Entity[] => [])
    for (const other of within) {
      const tiles = Math.floor(Math.sqrt(squaredDistance(self, other)))
      rings[this.told.has(other.id) ? tiles >> 1 : tiles].push(other)
    }
    return ([] as Entity[]).concat(...rings)
  }

  private addOwnAffairs(messages: ServerMessage[], world: World, self: Entity): void {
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

function entered(
  rules: Rules,
  entity: Entity,
  { id, hitPoints, maxHitPoints, dead, equipment }: Status,
): ServerMessage {
  const { x, y, width, height, being, pile, player } = entity
  const { name, renderable } = being?.traits ?? rules.items.get(pile!.item)!
  return {
    type: 'entered',
    id,
    hitPoints,
    maxHitPoints,
    dead,
    equipment,
    sort: player ? 'player' : being ? 'creature' : 'item',
    kind: being?.kind ?? pile!.item,
    name: player?.name ?? name,
    renderable,
    side: entity.side,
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

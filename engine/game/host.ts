import type { EntitySpawn, WorldChange } from '../build/server-part'
import type { Point } from '../world/coordinates'
import type { Entity } from './entity'
import { decodeClientMessage, encodeServerMessage, type SeenEntity, type ServerMessage } from './protocol'
import { Simulation } from './simulation'
import { Visibility } from './visibility'

export interface Release {
  version: number
  clientPart: string
}

/** One player's end of the host. */
export interface Seat {
  /** Throws on a malformed message. */
  receive(bytes: Uint8Array): void
  leave(): void
}

interface Player {
  entity: Entity
  send(message: ServerMessage): void
  /** What this player was last told of each entity in sight. */
  told: Map<number, Point & { origin: EntitySpawn }>
  walk?: { request: number; goal: Point }
}

/** Runs a simulation for its players, over any transport: a message port, a direct call or a socket. */
export class GameHost {
  private readonly simulation: Simulation
  private readonly players = new Set<Player>()

  constructor(
    world: WorldChange,
    seed: number,
    private release?: Release,
  ) {
    this.simulation = new Simulation(world, seed)
  }

  join(name: string, send: (bytes: Uint8Array) => void, at?: Point): Seat {
    const entity = this.simulation.addPlayer(name, at)
    const player: Player = { entity, send: (message) => send(encodeServerMessage(message)), told: new Map() }
    this.players.add(player)
    player.send({ type: 'welcome', self: entity.id })
    if (this.release) player.send({ type: 'release', ...this.release })
    return {
      // Only the last request before a tick is planned for, so a flood of them costs no searches.
      receive: (bytes) => {
        const { request, x, y } = decodeClientMessage(bytes)
        player.walk = { request, goal: { x, y } }
        this.simulation.walk(entity, { x, y })
      },
      leave: () => {
        this.players.delete(player)
        this.simulation.remove(entity)
      },
    }
  }

  applyWorldChange(change: WorldChange, release?: Release): void {
    this.simulation.applyWorldChange(change)
    if (!release) return
    this.release = release
    for (const player of this.players) player.send({ type: 'release', ...release })
  }

  tick(): void {
    this.simulation.step()
    const visibility = new Visibility(this.simulation.entities.values(), this.simulation.tiles)
    for (const player of this.players) {
      tellWhatChanged(player, visibility)
      const { entity, walk } = player
      if (!walk || entity.journey) continue
      player.send({
        type: 'stopped',
        request: walk.request,
        arrived: entity.x === walk.goal.x && entity.y === walk.goal.y,
      })
      player.walk = undefined
    }
  }
}

function tellWhatChanged(player: Player, visibility: Visibility): void {
  const message: ServerMessage = { type: 'tick', entered: [], moved: [], left: [] }
  const before = player.told
  player.told = new Map()
  for (const entity of visibility.seenFrom(player.entity)) {
    const { id, x, y, origin } = entity
    const known = before.get(id)
    if (known?.origin !== origin) message.entered.push(describe(entity))
    else if (known.x !== x || known.y !== y) message.moved.push({ id, x, y })
    player.told.set(id, { x, y, origin })
  }
  for (const id of before.keys()) if (!player.told.has(id)) message.left.push(id)
  if (message.entered.length + message.moved.length + message.left.length > 0) player.send(message)
}

function describe({ id, x, y, origin, playerName }: Entity): SeenEntity {
  const { name, renderable, width, height, speed, movement } = origin.traits
  const who = { id, kind: origin.kind, name: playerName ?? name, player: playerName !== undefined }
  return { ...who, renderable, flying: movement === 'fly', x, y, width, height, rotation: origin.rotation, speed }
}

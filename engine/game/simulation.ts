import type { WorldChange } from '../build/server-part'
import { Navigator } from '../nav/navigator'
import { TileMap } from '../nav/tile-map'
import { canonicalJson } from '../world/binary'
import { hashBlob, type Hash } from '../world/blobs'
import type { Point } from '../world/coordinates'
import type { Effect } from '../world/play/effects'
import { changeWorld } from './change-world'
import { EntityGrid } from './entity-grid'
import { runScript } from './play/effects'
import { addPlayer, refreshPlayer, type SavedPlayer } from './play/players'
import { handleRequest } from './play/requests'
import { rescue, teleport } from './play/travel'
import { freeIfWalledIn } from './play/walled-in'
import type { GameEvent, Request } from './protocol'
import { rulesOf, type Rules } from './rules'
import { removeEntity, type Entity, type State } from './state'
import { move } from './systems/move'
import { obey } from './systems/obey'
import { plan } from './systems/plan'
import { reconcileSpawns, spawn } from './systems/spawn'
import { think } from './systems/think'
import { upkeep } from './systems/upkeep'
import type { World } from './world'

/** Everything that can happen to a game from outside, as plain data. Each comes between two ticks. */
export type Input =
  | { type: 'world'; change: WorldChange }
  | { type: 'join'; name: string; saved?: SavedPlayer; at?: Point }
  | { type: 'leave'; player: number }
  | { type: 'request'; player: number; request: Request }
  // Only a live game sends this, since an author may well mean to stand in a pen.
  | { type: 'free'; player: number }
  // Only a playtest sends these.
  | { type: 'teleport'; player: number; to: Point }
  | { type: 'invulnerable'; player: number; on: boolean }
  | { type: 'playAs'; player: number; kind?: string }
  | { type: 'grant'; player: number; effect: Effect }

/** What has happened since the host last asked. Only those who can see `about` are told, or with `alone` only it. */
export interface Happening {
  about: Entity
  event: GameEvent
  alone: boolean
}

const SYSTEMS = [spawn, think, obey, plan, move, upkeep]

/** A world in two dimensions, in fixed ticks. The same seed and inputs give the same state, on every JavaScript engine. */
export class Simulation implements World {
  readonly navigator: Navigator
  readonly sides = { friendly: new EntityGrid(), hostile: new EntityGrid() }
  readonly stirred = new Set<Entity>()
  private happenings: Happening[] = []

  private constructor(
    readonly state: State,
    public rules: Rules,
    readonly tiles: TileMap,
  ) {
    this.navigator = new Navigator(tiles)
  }

  static start({ bounds, tiles, gameplay }: WorldChange, seed: number): Simulation {
    if (!gameplay) throw new Error('A game cannot start without its gameplay.')
    const state: State = {
      tick: 0,
      seed,
      draws: 0,
      lastId: 0,
      lastSerial: 0,
      entities: new Map(),
      spawners: new Map(),
      planning: new Set(),
      planningFar: new Map(),
      dropped: new Set(),
      dormant: [],
    }
    const simulation = new Simulation(state, rulesOf(gameplay), new TileMap(bounds))
    for (const [key, permissions] of tiles) simulation.tiles.setChunk(key, permissions)
    reconcileSpawns(simulation, undefined)
    return simulation
  }

  /** It goes on exactly as this one would. */
  clone(): Simulation {
    return new Simulation(structuredClone(this.state), this.rules, this.tiles.clone())
  }

  /** Of all that changes as the game runs. */
  hash(): Hash {
    const json = JSON.stringify(this.state, (_key, value: unknown) =>
      value instanceof Map || value instanceof Set ? [...value] : value,
    )
    return hashBlob(new TextEncoder().encode(canonicalJson(JSON.parse(json))))
  }

  step(): void {
    this.state.tick++
    for (const system of SYSTEMS) system(this)
  }

  /** For a `join`, returns the new player. */
  apply(input: Input): Entity | undefined {
    if (input.type === 'join') return addPlayer(this, input.name, input.saved, input.at)
    if (input.type === 'world') return void changeWorld(this, input.change)
    const entity = this.state.entities.get(input.player)
    if (!entity?.player) return undefined
    this.stirred.add(entity)
    if (input.type === 'request') handleRequest(this, entity, input.request)
    else if (input.type === 'leave') removeEntity(this, entity)
    else if (input.type === 'free') freeIfWalledIn(this, entity)
    else if (input.type === 'teleport') teleport(this, entity, input.to)
    else if (input.type === 'invulnerable') entity.player.invulnerable = input.on
    else if (input.type === 'grant') runScript(this, entity, { effects: [input.effect] })
    else {
      entity.player.playingAs = input.kind
      refreshPlayer(this, entity)
      rescue(this, entity, true)
    }
    return undefined
  }

  /** Also forgets who has stirred. */
  takeHappenings(): Happening[] {
    this.stirred.clear()
    return this.happenings.splice(0)
  }

  show(about: Entity, event: GameEvent): void {
    this.stirred.add(about)
    this.happenings.push({ about, event, alone: false })
  }

  tell(about: Entity, event: GameEvent | string): void {
    if (about.player)
      this.happenings.push({
        about,
        event: typeof event === 'string' ? { type: 'notice', text: event } : event,
        alone: true,
      })
  }

  answer(about: Entity, request: number, done: boolean): void {
    this.tell(about, { type: 'answered', request, done })
  }
}

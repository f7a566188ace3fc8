import { compileGameplay } from '../../build/compile-gameplay'
import type { WorldChange } from '../../build/server-part'
import { Grid } from '../../nav/testing/grid'
import { BUILTIN_CATALOG } from '../../world/builtin-catalog'
import { emptyContent, type CollectionName, type Content } from '../../world/content'
import type { Point } from '../../world/coordinates'
import type { Spawn } from '../../world/spawn'
import { GameHost } from '../host'
import type { SavedPlayer } from '../play/players'
import { TICKS_PER_SECOND } from '../protocol'
import { Simulation } from '../simulation'
import { Player } from './player'

const KIND_OF_MARK = {
  P: 'player',
  w: 'wolf',
  g: 'guard',
  b: 'bird',
  d: 'deer',
  s: 'sheep',
  f: 'farmer',
  o: 'goblin',
  T: 'troll',
  a: 'archer',
  i: 'stick',
}

/** Objects to add, or fields to lay over built-in ones. Null removes one. */
type Additions = { [Name in CollectionName]?: Record<string, object | null> }

export interface Setting extends Additions {
  /** The spawn that a mark stands for, or fields to lay over its usual one. */
  marks?: Record<string, Partial<Spawn>>
  seed?: number
}

/** A grid whose marks are spawns, compiled as a draft's would be. `P` is the player start; the rest are in `KIND_OF_MARK`. */
export function worldOf(drawing: string, { marks = {}, seed, ...additions }: Setting = {}): WorldChange {
  const grid = new Grid(drawing)
  const content = Object.fromEntries(
    Object.entries({ ...emptyContent(), ...BUILTIN_CATALOG }).map(([name, all]) => [name, new Map(all)]),
  )
  for (const mark of Object.keys({ ...KIND_OF_MARK, ...marks }))
    grid
      .all(mark)
      .forEach((at, index) =>
        content.spawns.set(`${mark}-${index}`, { kind: KIND_OF_MARK[mark], ...at, rotation: 0, ...marks[mark] }),
      )
  for (const [name, objects] of Object.entries(additions))
    for (const [id, fields] of Object.entries(objects))
      if (fields) content[name].set(id, { ...content[name].get(id), ...fields })
      else content[name].delete(id)
  return { bounds: grid.bounds, tiles: [...grid.chunks], gameplay: compileGameplay(content as Content, grid.bounds) }
}

/** The real host and clients of a seeded game, with no socket and no clock. */
export class Game {
  readonly host: GameHost

  constructor(world: string | WorldChange, setting: Setting = {}) {
    this.host = new GameHost(
      Simulation.start(typeof world === 'string' ? worldOf(world, setting) : world, setting.seed ?? 1),
    )
  }

  join(name: string, arrival: { at?: Point; saved?: Partial<SavedPlayer> } = {}): Player {
    const saved = arrival.saved && {
      version: 1 as const,
      inventory: [],
      equipment: {},
      skills: [],
      flags: [],
      ...arrival.saved,
    }
    const player = new Player(this, name, { at: arrival.at, saved })
    this.tick()
    return player
  }

  tick(count = 1): this {
    for (let left = count; left > 0; left--) this.host.tick()
    return this
  }

  wait(seconds: number): this {
    return this.tick(Math.round(seconds * TICKS_PER_SECOND))
  }

  /** Returns how many seconds it took. */
  until(done: () => unknown, seconds = 300): number {
    for (let ticks = 0; ticks <= seconds * TICKS_PER_SECOND; ticks++) {
      if (done()) return ticks / TICKS_PER_SECOND
      this.tick()
    }
    throw new Error(`It has not happened in ${seconds} s: ${String(done)}`)
  }

  /** The world changes, and one tick passes. */
  become(drawing: string, setting?: Setting): this {
    this.host.apply({ type: 'world', change: worldOf(drawing, setting) })
    return this.tick()
  }
}

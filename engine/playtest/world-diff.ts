import type { Gameplay } from '../build/gameplay'
import type { WorldChange } from '../build/server-part'
import type { Box, ChunkKey } from '../world/coordinates'
import { sameData } from '../world/same-data'

type Table = Exclude<keyof Gameplay, 'playerStarts'>

/** Only what a change really changes. A drag sends the whole gameplay, and chunks that are as they were, many times a second. */
export interface WorldDiff {
  bounds: Box
  tiles: WorldChange['tiles']
  /** The entries that are new or different, and the ids of those that have gone. */
  gameplay?: { put: Partial<Gameplay>; removed: Partial<Record<Table, string[]>> }
  /** Someone edited the world, rather than walked towards ground that was not compiled yet. */
  edited: boolean
}

function diffGameplay(before: Gameplay | undefined, { playerStarts, ...tables }: Gameplay): WorldDiff['gameplay'] {
  const put: Record<string, unknown> = sameData(playerStarts, before?.playerStarts) ? {} : { playerStarts }
  const removed: Partial<Record<Table, string[]>> = {}
  for (const name of Object.keys(tables) as Table[]) {
    const old = new Map<string, unknown>(Object.entries(before?.[name] ?? {}))
    const changed = Object.entries(tables[name]).filter(([id, value]) => !sameData(value, old.get(id)))
    const gone = [...old.keys()].filter((id) => !Object.hasOwn(tables[name], id))
    if (changed.length > 0 || !before) put[name] = Object.fromEntries(changed)
    if (gone.length > 0) removed[name] = gone
  }
  // Through JSON, so that the running game gets exactly what a replay will read.
  return Object.keys({ ...put, ...removed }).length > 0 ? JSON.parse(JSON.stringify({ put, removed })) : undefined
}

export function patchGameplay(
  before: Gameplay | undefined,
  { put, removed }: NonNullable<WorldDiff['gameplay']>,
): Gameplay {
  const after: Record<string, unknown> = { ...before, ...put }
  for (const name of Object.keys({ ...put, ...removed }) as (keyof Gameplay)[]) {
    if (name === 'playerStarts') continue
    const table: Record<string, unknown> = { ...before?.[name], ...put[name] }
    for (const id of removed[name] ?? []) delete table[id]
    after[name] = table
  }
  return after as Gameplay
}

/** All of the world that a playtest has been given so far. */
export class KnownWorld {
  private bounds?: Box
  private readonly chunks = new Map<ChunkKey, Uint8Array>()
  private gameplay?: Gameplay

  /** Undefined where nothing differs. `change` is the same as `diff`, in the form that a simulation takes. */
  take({ bounds, tiles: given, gameplay: whole }: WorldChange): { diff: WorldDiff; change: WorldChange } | undefined {
    const tiles = given.filter(([key, permissions]) => !sameData(permissions, this.chunks.get(key)))
    const gameplay = whole && diffGameplay(this.gameplay, whole)
    const edited = !sameData(bounds, this.bounds) || !!gameplay || tiles.some(([key]) => this.chunks.has(key))
    if (!edited && tiles.length === 0) return undefined
    this.bounds = bounds
    for (const [key, permissions] of tiles) this.chunks.set(key, permissions)
    if (gameplay) this.gameplay = patchGameplay(this.gameplay, gameplay)
    return { diff: { bounds, tiles, gameplay, edited }, change: { bounds, tiles, gameplay: gameplay && this.gameplay } }
  }

  get whole(): WorldChange {
    return { bounds: this.bounds!, tiles: [...this.chunks], gameplay: this.gameplay }
  }
}

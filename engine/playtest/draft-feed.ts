import { playerStartsOf } from '../build/compile-gameplay'
import { LiveCompiler, type LiveSources } from '../build/live-compiler'
import type { WorldChange } from '../build/server-part'
import type { ChunkKey, Point } from '../world/coordinates'

/** Fetches each thing once at a time, and waits before it tries a failed one again. */
interface Downloads {
  start(name: ChunkKey, fetch: () => Promise<unknown>): void
}

/** Turns a draft, as it is edited, into the changes that a playtest needs around its players. */
export class DraftFeed {
  private readonly compiler: LiveCompiler

  /** Compiling stops for breath after `sliceMs`, so that nothing else on the thread waits long. */
  constructor(
    private readonly draft: LiveSources,
    private readonly downloads: Downloads,
    private readonly sliceMs: number,
  ) {
    this.compiler = new LiveCompiler(draft)
  }

  /** Whether the last slice ended before its work did. */
  get behind(): boolean {
    return this.compiler.behind
  }

  /** The world to start with: around that place, or else the first player start. */
  async first(at?: Point): Promise<WorldChange> {
    const { terrain, content } = this.draft
    const places = [at ?? playerStartsOf(content, terrain.bounds)[0]]
    await terrain.load(this.compiler.terrainAround(places))
    const world: WorldChange = { bounds: terrain.bounds, tiles: [] }
    for (;;) {
      const { bounds = world.bounds, tiles = [], gameplay = world.gameplay } = this.next(places) ?? {}
      Object.assign(world, { bounds, tiles: [...world.tiles, ...tiles], gameplay })
      if (!this.behind) return world
      await new Promise((resolve) => setTimeout(resolve))
    }
  }

  /** Ground that is not here yet is fetched, and compiled by a later call. */
  next(places: Point[]): WorldChange | undefined {
    const { terrain } = this.draft
    for (const key of this.compiler.terrainAround(places))
      if (!terrain.chunk(key)) this.downloads.start(key, () => terrain.load([key]))
    const deadline = performance.now() + this.sliceMs
    return this.compiler.changesAround(places, () => performance.now() > deadline)
  }
}

import { setImmediate } from 'node:timers/promises'
import { Team } from '../../draft/testing/team'
import { INSTANCE_FLOATS, type Mesh, type RenderJob, type Vec3 } from '../../render/job'
import { BUILTIN_CATALOG } from '../../world/builtin-catalog'
import type { Landscape } from '../../world/landscape/landscape'
import { NO_SCENERY } from '../../world/scenery-index'
import type { Terrain } from '../../world/terrain'
import { MemoryBlobs } from '../../world/testing/memory-blobs'
import type { Orbit } from '../orbit'
import { Scene, type SceneFrame } from '../scene'
import type { Ray } from '../vector'
import { WorldView } from '../world-view'

export const PANE = { width: 800, height: 500 }

export const lookingAt = (x: number, y: number, distance = 30, more: Partial<Orbit> = {}): Orbit => ({
  target: [x, y, 0],
  yaw: 0,
  pitch: 50,
  distance,
  ...more,
})

export const downOnto = (x: number, y: number): Ray => ({ origin: [x, y, 500], direction: [0, 0, -1] })

/** Lets fetches from memory finish. Fake timers do not hold it up. */
export const arrivals = (): Promise<void> => setImmediate()

/** Terrain with nothing on it. */
export function viewOf(terrain: Terrain, grounds = BUILTIN_CATALOG.grounds, blobs = new MemoryBlobs()): WorldView {
  const content = { ...BUILTIN_CATALOG, grounds, settings: new Map(), models: new Map() }
  const revisions = { settings: 0, grounds: 0, models: 0, renderables: 0, sceneryKinds: 0, items: 0, skills: 0 }
  return new WorldView({ terrain, scenery: { inChunk: () => NO_SCENERY }, content, revisions }, blobs.read)
}

/** A real draft, and the author who edits it. */
export async function viewOfDraft(landscape?: Landscape) {
  const team = await Team.of(1, landscape)
  const [author] = team.authors
  return { team, author, view: new WorldView(author.draft, team.blobs.read) }
}

export class TestPane {
  readonly scene: Scene

  constructor(
    readonly view: WorldView,
    public orbit: Orbit,
    public options: Partial<SceneFrame> = {},
  ) {
    this.scene = new Scene(view)
  }

  draw(): RenderJob {
    this.scene.aim(this.orbit, PANE)
    this.scene.begin({ seconds: 0, ...this.options })
    const job = this.scene.finish()
    this.view.endFrame()
    return job
  }

  /** Draws until nothing is on its way or left for a later frame, as a page does. */
  async settle(): Promise<RenderJob> {
    for (let frames = 0; frames < 200; frames++) {
      const job = this.draw()
      if (this.view.downloads.pending === 0 && !this.scene.behind) return job
      await arrivals()
    }
    throw new Error('The picture never settles.')
  }
}

/** Where a job draws any of the meshes. */
export function placesOf({ batches }: RenderJob, meshes: Mesh[]): Vec3[] {
  return batches
    .filter(({ mesh }) => meshes.includes(mesh))
    .flatMap(({ instances }) =>
      Array.from({ length: instances.length / INSTANCE_FLOATS }, (_, index): Vec3 => {
        const at = index * INSTANCE_FLOATS
        return [instances[at + 3], instances[at + 7], instances[at + 11]]
      }),
    )
}

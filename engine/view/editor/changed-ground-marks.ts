import { GROUND_CELLS, type GroundMarks } from '../../render/job'
import { MARK, type ChangedGround } from '../../world/changed-ground'
import { colourBytes } from '../../world/colour'
import { indexInChunk, neighbourChunk, type ChunkKey } from '../../world/coordinates'
import { sameItems } from '../../world/same-items'
import type { Downloads } from '../downloads'
import { FrameCache } from '../frame-cache'
import { CHANGE_COLOURS, type Highlight } from './change-colours'

const KEEP_FOR_FRAMES = 240
/** A change of this many millimetres has the deepest tint. */
const DEEPEST = 6000
const COLOURS = (['raised', 'lowered', 'repainted', 'blocked', 'opened', 'added'] as const).flatMap((name) =>
  colourBytes(CHANGE_COLOURS[name]).map((byte) => byte / 255),
)

export interface GroundChanges {
  mayDiffer(key: ChunkKey): boolean
  chunk(key: ChunkKey): Promise<ChangedGround>
}

/** The least change still shows. */
const depthOf = (rise: number): number => 16 + 239 * Math.sqrt(Math.min(1, Math.abs(rise) / DEEPEST))

/** From a chunk and the eight around it, south row first. */
function marksFrom(around: (ChangedGround | undefined)[], shown: ReadonlySet<Highlight>): GroundMarks | undefined {
  const cells = new Uint8Array(GROUND_CELLS * GROUND_CELLS * 4)
  for (let row = -1, cell = 0; row < GROUND_CELLS - 1; row++)
    for (let column = -1; column < GROUND_CELLS - 1; column++, cell += 4) {
      const chunk = around[4 + (row >> 6) * 3 + (column >> 6)]
      if (!chunk) continue
      const rise = chunk.rise[indexInChunk(column, row)]
      const marks = chunk.marks[indexInChunk(column, row)]
      if (rise > 0 && shown.has('raised')) cells[cell] = depthOf(rise)
      if (rise < 0 && shown.has('lowered')) cells[cell + 1] = depthOf(rise)
      if (marks & MARK.repainted && shown.has('repainted')) cells[cell + 2] = 255
      if (marks & MARK.blocked && shown.has('blocked')) cells[cell + 3] = 85
      if (marks & MARK.opened && shown.has('opened')) cells[cell + 3] = 170
      if (marks & MARK.newLand) cells[cell + 3] = 255
    }
  return cells.some(Boolean) ? { cells, colours: COLOURS } : undefined
}

/** Compares the chunks that are in view, at the level at which they are drawn, so a diff of any size costs only that. */
export class ChangedGroundMarks {
  private readonly compared = new FrameCache<ChunkKey, ChangedGround>(KEEP_FOR_FRAMES)
  private readonly made = new FrameCache<ChunkKey, { inputs: unknown[]; marks?: GroundMarks }>(KEEP_FOR_FRAMES)

  constructor(
    private readonly changes: GroundChanges,
    private readonly downloads: Downloads,
  ) {}

  /** As far as they are known yet. Another `shown` must be another object. */
  of(key: ChunkKey, shown: ReadonlySet<Highlight>): GroundMarks | undefined {
    const around = Array.from({ length: 9 }, (_, at) =>
      this.compare(neighbourChunk(key, (at % 3) - 1, Math.floor(at / 3) - 1)),
    )
    if (!around.some(Boolean)) return undefined
    const [inputs, made] = [[shown, ...around], this.made.get(key)]
    return (
      made && sameItems(made.inputs, inputs) ? made : this.made.set(key, { inputs, marks: marksFrom(around, shown) })
    ).marks
  }

  endFrame(): void {
    this.compared.endFrame()
    this.made.endFrame()
  }

  /** Undefined where nothing differs, or until it has been fetched. */
  compare(key: ChunkKey): ChangedGround | undefined {
    const known = this.compared.get(key)
    if (!known && this.changes.mayDiffer(key))
      this.downloads.start(`changes ${key}`, async () => this.compared.set(key, await this.changes.chunk(key)), 'chunk')
    return known
  }
}

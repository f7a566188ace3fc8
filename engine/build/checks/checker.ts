import type { FindBlob } from '../../mesh/weights'
import type { Content, Snapshot } from '../../world/content'
import { chunkBox, type ChunkKey } from '../../world/coordinates'
import { STORED_COLLECTIONS } from '../stored-snapshot'
import type { CheckedWorld, Pass } from './check'
import { CHECKS } from './checks'
import { listFindings } from './listing'
import type { Finding, Problem } from './problem'
import { WatchedWorld, type Land, type ObjectNews } from './watched-world'

/** What a pass found, by chunk, and when. A pass over the whole world has one entry. */
interface Outcome {
  madeAt: number
  findings: Map<ChunkKey | 'world', Finding[]>
}

/** Checks one state after another of a world, each at the cost of what has changed. Tell its `world` what that is. */
export class Checker {
  readonly world: WatchedWorld
  private readonly outcomes = new Map<Pass, Outcome>()
  private readonly listed = new Map<string, Problem[]>()

  constructor(findBlob: FindBlob) {
    this.world = new WatchedWorld(findBlob)
  }

  /** Errors first. The world must not change meanwhile. If it rejects, it can be asked again. */
  async check(land: Land): Promise<Problem[]> {
    const world = await this.world.over(land)
    const problems: Problem[] = []
    for (const [name, { title, passes }] of Object.entries(CHECKS)) {
      for (const pass of passes) if (await this.make(pass, world)) this.listed.delete(name)
      if (!this.listed.has(name)) {
        const findings = passes.flatMap((pass) => [...this.outcomes.get(pass)!.findings.values()].flat())
        this.listed.set(name, listFindings(name, title, findings))
      }
      problems.push(...this.listed.get(name)!)
    }
    return problems.sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'))
  }

  /** Returns whether its findings may have changed. */
  private async make(pass: Pass, world: CheckedWorld): Promise<boolean> {
    const { clock, index } = this.world
    const last = this.outcomes.get(pass)
    const kept = last && !this.world.inputsChangedSince(pass.reads, last.madeAt) ? last : undefined
    const findings: Outcome['findings'] = kept?.findings ?? new Map()
    let changed = !kept
    if ('overChunk' in pass)
      for (const key of kept ? this.world.chunksChangedSince(kept.madeAt) : index.chunks) {
        const found = [...pass.overChunk(world, { box: chunkBox(key), pieces: index.inChunk(key), index })]
        changed = findings.delete(key) || found.length > 0 || changed
        if (found.length > 0) findings.set(key, found)
      }
    else if (!kept) findings.set('world', [...(await pass.overWorld(world))])
    this.outcomes.set(pass, { madeAt: clock, findings })
    return changed
  }
}

export const objectsOf = (content: Content): ObjectNews[] =>
  STORED_COLLECTIONS.flatMap((collection) => [...content[collection]].map(([id, after]) => ({ collection, id, after })))

export function checkSnapshot({ terrain, content }: Snapshot, findBlob: FindBlob): Promise<Problem[]> {
  const checker = new Checker(findBlob)
  checker.world.changeObjects(objectsOf(content))
  return checker.check({ root: terrain, patches: [] })
}

import assert from 'node:assert/strict'
import type pg from 'pg'
import type { ChangeSummary } from '../../engine/build/diff/summary'
import { terrainOf } from '../../engine/build/restore/restore-ground'
import { changedChunks } from '../../engine/build/snapshot-changes'
import { StoredSnapshot } from '../../engine/build/stored-snapshot'
import { Studio } from '../../engine/client/studio'
import { boxAround, boxContains, chunksIn } from '../../engine/world/coordinates'
import { seededRandom } from '../../engine/world/random'
import type { CheckpointInfo } from '../../server/api/types'
import { openDraft, type ScriptDraft } from '../../server/script-client'
import type { TestStudio } from '../../server/testing/studio'

const DABS = 10
const RADIUS = 8

async function timed<T>(work: () => Promise<T>): Promise<[result: T, ms: number]> {
  const start = performance.now()
  return [await work(), performance.now() - start]
}

/** Generated hills and woods on a real studio, reached only through its API, but for counting what Postgres holds. */
export class MeasuredWorld {
  private readonly random = seededRandom(1)
  private last!: CheckpointInfo

  private constructor(
    private readonly api: Studio,
    private readonly db: pg.Client,
    private readonly id: string,
    readonly draft: ScriptDraft,
  ) {}

  static async create({ url, token }: TestStudio, db: pg.Client, side: number): Promise<MeasuredWorld> {
    const api = new Studio(url, token)
    const recipe = { name: 'Wilds', width: side, height: side, template: 'hills', seed: 3, nature: true }
    const { id } = await api.json<{ id: string }>('POST', '/worlds', recipe)
    return new MeasuredWorld(api, db, id, await openDraft({ url, token, world: id }))
  }

  /** Resolves with how long it took. */
  async checkpoint(): Promise<number> {
    const [made, ms] = await timed(() =>
      this.api.json<CheckpointInfo>('POST', `/worlds/${this.id}/checkpoints`, { name: 'Measured' }),
    )
    this.last = made
    return ms
  }

  /** Throws if any two of the last checkpoint's chunks are alike, or any is empty. */
  async countDistinctChunks(): Promise<number> {
    const terrain = await this.terrainAt(this.last)
    const hashes = await Promise.all(chunksIn(terrain.bounds).map((key) => terrain.hashOf(key)))
    assert.equal(new Set(hashes.filter(Boolean)).size, hashes.length, 'Two chunks are alike.')
    return hashes.length
  }

  /** Of every blob that the world has. */
  async storedBytes(): Promise<number> {
    const { rows } = await this.db.query('SELECT sum(length(bytes)) AS bytes FROM "Blob" WHERE "worldId" = $1', [
      this.id,
    ])
    return Number(rows[0].bytes)
  }

  /** One stroke, a checkpoint, and its diff against the one before. */
  async round() {
    const before = this.last
    const [x, y] = [0, 0].map(
      () => RADIUS + Math.floor(this.random() * (this.draft.bounds.width - 2 * RADIUS - 2 * DABS)),
    )
    const dabs = Array.from({ length: DABS }, (_, index) => ({ x: x + 2 * index, y, radius: RADIUS, metres: 0.3 }))
    for (const dab of dabs) await this.draft.terrain.raise(dab)
    await this.draft.saved()

    const checkpointMs = await this.checkpoint()
    const path = `/worlds/${this.id}/changes?before=checkpoint:${before.id}&after=checkpoint:${this.last.id}`
    const [summary, diffMs] = await timed(() => this.api.json<ChangeSummary>('GET', path))
    assert.ok(
      summary.places.some((place) => boxContains(place, x, y)),
      'The diff does not show the stroke.',
    )

    const touched = new Set(dabs.flatMap((dab) => chunksIn(boxAround(dab, RADIUS))))
    const changed = await changedChunks(await this.terrainAt(before), await this.terrainAt(this.last))
    return {
      checkpointMs,
      diffMs,
      newChunks: changed.length,
      copiedChunks: changed.filter((key) => !touched.has(key)).length,
    }
  }

  private async terrainAt({ hash }: CheckpointInfo) {
    return terrainOf(await StoredSnapshot.open(hash, this.api.blobsOf(this.id)))
  }
}

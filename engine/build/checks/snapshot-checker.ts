import type { FindBlob } from '../../mesh/weights'
import type { Hash, ReadBlob } from '../../world/blobs'
import { changedObjects } from '../snapshot-changes'
import { StoredSnapshot } from '../stored-snapshot'
import { Checker, objectsOf } from './checker'
import type { Problem } from './problem'

/** Checks any of a world's stored snapshots, reading only where each differs from the one before. */
export class SnapshotChecker {
  private readonly checker: Checker
  private last?: StoredSnapshot
  private turn: Promise<unknown> = Promise.resolve()

  constructor(private readonly findBlob: FindBlob) {
    this.checker = new Checker(findBlob)
  }

  /** Calls take turns. */
  check(hash: Hash): Promise<Problem[]> {
    const problems = this.turn.then(() => this.checkNow(hash))
    this.turn = problems.catch(() => undefined)
    return problems
  }

  private async checkNow(hash: Hash): Promise<Problem[]> {
    const read: ReadBlob = async (blob) =>
      (await this.findBlob(blob)) ?? Promise.reject(new Error(`Blob ${blob} of a snapshot is missing.`))
    const snapshot = await StoredSnapshot.open(hash, read)
    const news = this.last ? await changedObjects(this.last, snapshot) : objectsOf((await snapshot.load()).content)
    this.checker.world.changeObjects(news)
    this.last = snapshot
    return this.checker.check({ root: snapshot.root.terrain, patches: [] })
  }
}

import { setTimeout as sleep } from 'node:timers/promises'
import type { Database, Queries } from '../database/database'
import { Prisma } from '../database/generated/client'

const RENEW_EVERY_MS = 250
/** By the database's clock, since the nodes' may differ. */
const NOW = Prisma.sql`(clock_timestamp() AT TIME ZONE 'UTC')`
const EXPIRY = Prisma.sql`${NOW} + interval '10 seconds'`

/** The share that is done of the growth or generation that any node is making, if there is one. */
export async function readProgress(db: Queries, draftId: string): Promise<number | null> {
  const [lease] = await db.$queryRaw<{ share: number | null }[]>`
    SELECT share FROM "TerrainLease" WHERE "draftId" = ${draftId} AND "expiresAt" > ${NOW}`
  return lease?.share ?? null
}

/** The right to write a draft's terrain root, for longer than a transaction. That of a node that dies runs out. */
export class TerrainLease {
  private progress?: Float32Array

  constructor(
    private readonly db: Database,
    private readonly draftId: string,
    private readonly holder: string,
  ) {}

  /** Under the draft's lock. */
  async isAnothers(tx: Queries): Promise<boolean> {
    const held = await tx.$executeRaw`
      SELECT FROM "TerrainLease" WHERE "draftId" = ${this.draftId} AND holder <> ${this.holder} AND "expiresAt" > ${NOW}`
    return held > 0
  }

  /** Under the draft's lock, if it is not another's. */
  async take(tx: Queries): Promise<void> {
    await tx.$executeRaw`
      INSERT INTO "TerrainLease" ("draftId", holder, "expiresAt") VALUES (${this.draftId}, ${this.holder}, ${EXPIRY})
      ON CONFLICT ("draftId") DO UPDATE SET holder = excluded.holder, "expiresAt" = excluded."expiresAt", share = NULL`
  }

  /** Renews it until `work` settles, and then gives it up. */
  async keepDuring<T>(work: () => Promise<T>): Promise<T> {
    const { db, draftId, holder } = this
    let working = true
    const renew = async (): Promise<void> => {
      while (await sleep(RENEW_EVERY_MS, true, { ref: false }).then(() => working))
        await db.$executeRaw`
          UPDATE "TerrainLease" SET "expiresAt" = ${EXPIRY}, share = ${this.progress?.[0] ?? null}
          WHERE "draftId" = ${draftId} AND holder = ${holder}`.catch(() => undefined)
    }
    void renew()
    try {
      return await work()
    } finally {
      working = false
      this.progress = undefined
      // If this fails, it runs out.
      await db.terrainLease.deleteMany({ where: { draftId, holder } }).catch(() => undefined)
    }
  }

  /** A worker writes the share that is done into what this returns, and it goes out with each renewal. */
  showProgress(): Float32Array {
    return (this.progress = new Float32Array(new SharedArrayBuffer(4)))
  }
}

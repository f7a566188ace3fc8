import { z } from 'zod'
import { CHUNK_AREA, chunkKey } from '../../engine/world/coordinates'
import { HEAT_KINDS, heatChunkFormat, heatMapFormat, type HeatKind } from '../../engine/world/heat-map'
import { versionField } from '../api/fields'
import type { HeatInfo } from '../api/types'
import type { Database } from '../database/database'
import { HttpError } from '../http-error'

const MOST_COUNT = 2 ** 31 - 1

const tileSchema = z.tuple([z.int().min(0).max(CHUNK_AREA - 1), z.int32().min(1)]) // prettier-ignore

/** What has happened on a release since a server last said: for each chunk, places in it and their counts. */
export const heatReportSchema = z.object({
  version: versionField,
  kind: z.enum(HEAT_KINDS),
  chunks: z
    .array(z.object({ key: z.int().min(0).max(chunkKey(4095, 4095)), tiles: z.array(tileSchema).max(CHUNK_AREA) }))
    .max(200),
})
export type HeatReport = z.infer<typeof heatReportSchema>

export async function addHeat(db: Database, worldId: string, { version, kind, chunks }: HeatReport): Promise<void> {
  if ((await db.release.count({ where: { worldId, version } })) === 0)
    throw new HttpError(404, `There is no release ${version}.`)
  await db.$transaction(async (tx) => {
    // Several servers add to the same chunks.
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`heat ${worldId} ${version}`}, 0))`
    const where = { worldId, version, kind, key: { in: chunks.map(({ key }) => key) } }
    const stored = await tx.heatChunk.findMany({ where })
    const sums = new Map(stored.map(({ key, counts }) => [key, heatChunkFormat.decode(counts)]))
    for (const { key, tiles } of chunks) {
      const counts = sums.get(key) ?? new Int32Array(CHUNK_AREA)
      for (const [index, count] of tiles) counts[index] = Math.min(MOST_COUNT, counts[index] + count)
      sums.set(key, counts)
    }
    const data = [...sums].map(([key, counts]) => ({
      ...{ worldId, version, kind, key, counts: heatChunkFormat.encode(counts) as Uint8Array<ArrayBuffer> },
      ...{ total: counts.reduce((sum, count) => sum + count), most: Math.max(...counts) },
    }))
    await tx.heatChunk.deleteMany({ where })
    await tx.heatChunk.createMany({ data })
  })
}

/** The releases that have been played, newest first. */
export async function listHeat(db: Database, worldId: string): Promise<HeatInfo[]> {
  return db.$queryRaw`
    SELECT version,
      coalesce(sum(total) FILTER (WHERE kind = 'walks'), 0)::float8 AS walks,
      coalesce(sum(total) FILTER (WHERE kind = 'deaths'), 0)::float8 AS deaths
    FROM "HeatChunk" WHERE "worldId" = ${worldId} GROUP BY version ORDER BY version DESC`
}

export async function readHeat(db: Database, worldId: string, version: number, kind: HeatKind): Promise<Uint8Array> {
  const rows = await db.heatChunk.findMany({
    where: { worldId, version, kind },
    select: { key: true, most: true, counts: true },
  })
  return heatMapFormat.encode({
    most: rows.reduce((highest, { most }) => Math.max(highest, most), 0),
    chunks: new Map(rows.map(({ key, counts }) => [key, counts])),
  })
}

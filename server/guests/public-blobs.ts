import { manifestFormat } from '../../engine/build/manifest'
import type { Hash } from '../../engine/world/blobs'
import { findBlob, withBlobs } from '../database/blob-store'
import { LEASE_MS, type ChannelRef } from '../fleet/fleet'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { outlineClientPart } from '../standalone/build-blobs'

const MOST_REMEMBERED = 32

function remembered<T>(cache: Map<string, Promise<T>>, key: string, make: () => Promise<T>): Promise<T> {
  const value = cache.get(key) ?? make()
  cache.delete(key)
  cache.set(key, value)
  value.catch(() => cache.delete(key))
  if (cache.size > MOST_REMEMBERED) cache.delete(cache.keys().next().value!)
  return value
}

/** Hands out the client part of what a channel is running, and no other blob: not even the build's manifest. */
export class PublicBlobs {
  private readonly outlines = new Map<string, ReturnType<typeof outlineClientPart>>()
  /** Apart, since models are slow to read and seldom change from one release to the next. */
  private readonly assets = new Map<string, Promise<Set<Hash>>>()

  async read(services: Services, { worldId, channel }: ChannelRef, hash: Hash): Promise<Uint8Array<ArrayBuffer>> {
    const lately = new Date(Date.now() - LEASE_MS)
    // A server stays on an earlier release during a rollout, or if it has refused the new one. Its word alone must
    // not open one that the channel has never had.
    const builds = await services.db.$queryRaw<{ hash: Hash }[]>`
      SELECT DISTINCT hash FROM "Release" WHERE "worldId" = ${worldId} AND version IN (
        SELECT version FROM "Channel" WHERE "worldId" = ${worldId} AND name = ${channel}
        UNION SELECT "fromVersion" FROM "Rollout" WHERE "worldId" = ${worldId} AND channel = ${channel} AND state = 'trying'
        UNION SELECT s.version FROM "GameServer" s JOIN "Channel" c ON c."worldId" = s."worldId" AND c.name = s.channel
          WHERE s."worldId" = ${worldId} AND channel = ${channel} AND (players > 0 OR "heardAt" > ${lately})
            AND s.version <> c.version AND EXISTS (SELECT FROM "AuditEntry" a WHERE a."worldId" = s."worldId"
              AND a.channel = s.channel AND a.version = s.version AND a.action = 'channel.promoted'))`
    for (const build of builds) {
      const bytes =
        (await this.holds(services, worldId, build.hash, hash)) && (await findBlob(services.db, worldId, hash))
      if (bytes) return bytes
    }
    throw new HttpError(404, 'This game has no such blob.')
  }

  private async holds({ db, background }: Services, worldId: string, build: Hash, hash: Hash): Promise<boolean> {
    const { land, art } = await remembered(this.outlines, `${worldId} ${build}`, () =>
      withBlobs(db, worldId, async (read) => outlineClientPart(manifestFormat.decode(await read(build)).client, read)),
    )
    if (land.has(hash)) return true
    const key = JSON.stringify([worldId, [...art.models.values()], [...art.grounds.values()]])
    return (await remembered(this.assets, key, () => background.run('blobsOfArt', worldId, art))).has(hash)
  }
}

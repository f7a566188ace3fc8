import { manifestFormat } from '../../engine/build/manifest'
import { readServerPartOutline } from '../../engine/build/server-part'
import { FormatError } from '../../engine/world/binary'
import { verifyBlob, type Hash } from '../../engine/world/blobs'
import { findBlob } from '../database/blob-store'
import type { Database } from '../database/database'
import { HttpError } from '../http-error'
import { messageOf } from '../operator-error'

const MOST_BUILDS = 32

/** Hands out the blobs of a build that a game server needs, and no others: not even its client part. */
export class BuildParts {
  private readonly tiles = new Map<string, Promise<Set<Hash>>>()

  constructor(private readonly db: Database) {}

  async read(worldId: string, build: Hash, hash: Hash): Promise<Uint8Array<ArrayBuffer>> {
    if (hash !== build && !(await this.holds(worldId, build, hash)))
      throw new HttpError(404, 'This release’s server part has no such blob.')
    return this.blob(worldId, hash)
  }

  private async holds(worldId: string, build: Hash, hash: Hash): Promise<boolean> {
    const key = `${worldId} ${build}`
    try {
      if (!this.tiles.has(key)) {
        // The server part goes out unread, so that it is the game server that says what is wrong with one.
        const { server } = manifestFormat.decode(verifyBlob(build, await this.blob(worldId, build)))
        if (hash === server) return true
        if (!this.tiles.has(key)) this.tiles.set(key, this.partsOf(worldId, server))
        if (this.tiles.size > MOST_BUILDS) this.tiles.delete(this.tiles.keys().next().value!)
      }
      return (await this.tiles.get(key)!).has(hash)
    } catch (error) {
      this.tiles.delete(key)
      throw error instanceof FormatError ? new HttpError(422, messageOf(error)) : error
    }
  }

  private async partsOf(worldId: string, server: Hash): Promise<Set<Hash>> {
    return new Set([server, ...readServerPartOutline(await this.blob(worldId, server)).tiles.values()])
  }

  private async blob(worldId: string, hash: Hash): Promise<Uint8Array<ArrayBuffer>> {
    const bytes = await findBlob(this.db, worldId, hash)
    if (!bytes) throw new HttpError(404, `Part ${hash.slice(0, 12)} is missing from the studio.`)
    return bytes
  }
}

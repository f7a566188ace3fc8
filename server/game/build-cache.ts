import { createHash } from 'node:crypto'
import { mkdir, readdir, readFile, rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { FormatError } from '../../engine/world/binary'
import { HASH_PATTERN, type Hash, type ReadBlob } from '../../engine/world/blobs'
import { log } from '../log'
import { writeWhole } from './stored-file'

export const DEFAULT_CACHE_MB = 256
/** A file takes whole blocks, and most tile chunks are far smaller than one. */
const BLOCK_BYTES = 4096

const onDisk = (bytes: number): number => Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES
const hashOf = (bytes: Uint8Array): Hash => createHash('sha256').update(bytes).digest('hex')

/** Blobs on disk. Past its limit the least recently used go, but never those of a release that is running. */
export class BuildCache {
  /** Least recently used first. */
  private readonly sizes = new Map<Hash, number>()
  private readonly pins = new Map<object, Set<Hash>>()

  private constructor(
    private readonly folder: string,
    private readonly limitBytes: number,
  ) {}

  static async open(folder: string, limitBytes = DEFAULT_CACHE_MB * 2 ** 20): Promise<BuildCache> {
    const cache = new BuildCache(folder, limitBytes)
    await mkdir(folder, { recursive: true })
    const files: { name: string; size: number; mtimeMs: number }[] = []
    for (const name of await readdir(folder)) {
      // Anything else is a write that was cut short.
      if (HASH_PATTERN.test(name)) files.push({ name, ...(await stat(join(folder, name))) })
      else await rm(join(folder, name), { force: true })
    }
    for (const { name, size } of files.sort((a, b) => a.mtimeMs - b.mtimeMs)) cache.sizes.set(name, onDisk(size))
    return cache
  }

  /** Fetches only what is not here, or has been damaged here. */
  through(fetchBlob: ReadBlob): ReadBlob {
    return async (hash) => {
      if (!HASH_PATTERN.test(hash)) throw new FormatError(`“${hash}” is not a hash.`)
      const file = join(this.folder, hash)
      let bytes: Uint8Array | undefined = await readFile(file).catch(() => undefined)
      if (!bytes || hashOf(bytes) !== hash) {
        bytes = await fetchBlob(hash)
        if (hashOf(bytes) !== hash)
          throw new FormatError(`Part ${hash.slice(0, 12)} is damaged: its bytes do not match its hash.`)
        // A full disk must not keep a release from running.
        await writeWhole(file, bytes).catch((error: unknown) => log.warn({ err: error }, 'A part could not be cached'))
      }
      this.sizes.delete(hash)
      this.sizes.set(hash, onDisk(bytes.length))
      return bytes
    }
  }

  /** Keeps these in place of what `owner` kept before, and trims the rest to the limit. */
  async keep(owner: object, blobs: Hash[]): Promise<void> {
    if (blobs.length > 0) this.pins.set(owner, new Set(blobs))
    else this.pins.delete(owner)
    let excess = [...this.sizes.values()].reduce((sum, size) => sum + size, -this.limitBytes)
    for (const [hash, size] of this.sizes) {
      if (excess <= 0) break
      if ([...this.pins.values()].some((pinned) => pinned.has(hash))) continue
      this.sizes.delete(hash)
      excess -= size
      await rm(join(this.folder, hash), { force: true }).catch(() => undefined)
    }
  }
}

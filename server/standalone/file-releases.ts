import { readFile, stat } from 'node:fs/promises'
import { manifestFormat } from '../../engine/build/manifest'
import type { Hash, ReadBlob } from '../../engine/world/blobs'
import type { ReleaseRef, ReleaseSource } from '../game/sources'
import { cannotRead, OperatorError } from '../operator-error'
import { clientBlobs } from './build-blobs'
import { MAX_BUILD_BYTES, readBuildFile, type BuildFile } from './build-file'

/** The game hands these back as it was given them. */
interface Loaded extends ReleaseRef {
  file: BuildFile
  /** What players may fetch. */
  shown: Set<Hash>
}

/** The builds that one path has held. Each is kept in memory, so the file can be overwritten under a running game. */
export class FileReleases implements ReleaseSource {
  private newest?: Loaded
  /** The running one first, then the one before it, which a browser may still be fetching. */
  private ran: Loaded[] = []
  private readonly versions = new Map<Hash, number>()
  private seen?: string

  constructor(private readonly path: string) {}

  /** The world's. */
  get name(): string | undefined {
    return this.ran[0]?.file.name
  }

  /** Resolves with whether it has been replaced since the last look. Rejects, once, if what replaced it is no build. */
  async look(): Promise<boolean> {
    const stamp = await this.stamp()
    if (stamp === this.seen) return false
    const first = this.seen === undefined
    this.seen = stamp
    try {
      this.newest = await this.load()
      return true
    } catch (error) {
      // It is still being written, and the next look will find more of it.
      if (!first && (await this.stamp()) !== stamp) return false
      throw error
    }
  }

  async current(): Promise<ReleaseRef | null> {
    return this.newest ?? null
  }

  blobsOf({ file }: Loaded): ReadBlob {
    return file.read
  }

  nowRunning(release: Loaded): void {
    this.ran = [release, ...this.ran.filter(({ hash }) => hash !== release.hash)].slice(0, 2)
  }

  /** Only of a client part that is running, or has just been. */
  clientBlob(hash: Hash): Promise<Uint8Array> | undefined {
    return this.ran.find(({ shown }) => shown.has(hash))?.file.read(hash)
  }

  /** Polled, since a watch misses a replaced link and says nothing on some volumes. */
  private stamp(): Promise<string> {
    return stat(this.path).then(
      ({ ino, size, mtimeMs, ctimeMs }) => [ino, size, mtimeMs, ctimeMs].join(),
      () => 'gone',
    )
  }

  private async load(): Promise<Loaded> {
    const { path } = this
    const found = await stat(path).catch(cannotRead(path))
    if (!found.isFile()) throw new OperatorError(`${path} is not a file. \`worldloom build\` makes one from a folder.`)
    if (found.size > MAX_BUILD_BYTES) throw new OperatorError(`${path} is over 2 GB, so it is no build file.`)
    const file = await readBuildFile(await readFile(path).catch(cannotRead(path)))
    const shown = await clientBlobs(manifestFormat.decode(await file.read(file.build)).client, file.read)
    return { version: this.numberFor(file), hash: file.build, file, shown }
  }

  /** Its own, unless it has none or another build has had that one. */
  private numberFor({ build, release }: BuildFile): number {
    const taken = [...this.versions.values()]
    const fresh = release !== undefined && !taken.includes(release) ? release : Math.max(0, ...taken) + 1
    if (!this.versions.has(build)) this.versions.set(build, fresh)
    return this.versions.get(build)!
  }
}

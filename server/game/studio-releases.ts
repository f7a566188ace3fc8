import { z } from 'zod'
import type { Studio } from '../../engine/client/studio'
import type { Hash, ReadBlob } from '../../engine/world/blobs'
import type { BuildCache } from './build-cache'
import type { ReleaseRef, ReleaseSource } from './sources'
import { StoredFile } from './stored-file'

const ASKING_MS = 5000
const FETCHING_MS = 30_000

const releaseSchema = z.object({ version: z.int(), hash: z.string() })

export interface StudioReleasesOptions {
  studio: Studio
  /** The channel's, under the studio's API. */
  channelPath: string
  server: string
  cache: BuildCache
  releaseFile: string
}

/** The releases that a studio gives one server, through its cache. */
export class StudioReleases implements ReleaseSource {
  private constructor(
    private readonly options: StudioReleasesOptions,
    private readonly file: StoredFile<ReleaseRef>,
    readonly lastRun: ReleaseRef | undefined,
  ) {}

  static async open(options: StudioReleasesOptions): Promise<StudioReleases> {
    const file = new StoredFile(options.releaseFile, releaseSchema)
    return new StudioReleases(options, file, await file.read())
  }

  async current(): Promise<ReleaseRef | null> {
    const { studio, channelPath, server } = this.options
    const path = `${channelPath}/servers/${server}/release`
    return (await studio.json<{ release: ReleaseRef | null }>('GET', path, undefined, AbortSignal.timeout(ASKING_MS)))
      .release
  }

  blobsOf({ version }: ReleaseRef): ReadBlob {
    const { studio, channelPath, cache } = this.options
    return cache.through(async (hash) => {
      const path = `${channelPath}/releases/${version}/parts/${hash}`
      const response = await studio.request('GET', path, undefined, AbortSignal.timeout(FETCHING_MS))
      return new Uint8Array(await response.arrayBuffer())
    })
  }

  nowRunning({ version, hash }: ReleaseRef, blobs: Hash[]): void {
    // Only once the file has stopped naming the release before may that one's parts go.
    void this.file.write({ version, hash }).then(() => this.options.cache.keep(this, blobs))
  }

  close(): Promise<void> {
    return this.options.cache.keep(this, [])
  }
}

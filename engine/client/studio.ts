import type { WorldBlobs } from '../draft/fitting'
import { verifyBlob, type ReadBlob } from '../world/blobs'
import type { BuildWatch } from './build-watch'
import { BUILD_HEADER, PROTOCOL_HEADER, UPGRADE_REQUIRED } from './version'

/** The status for a draft that is closed until it is recovered. */
export const DAMAGED = 423

/** The studio answered, and said no. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message)
  }

  /** Asking again will get the same answer. */
  get final(): boolean {
    return [401, 403, 404, DAMAGED].includes(this.status)
  }
}

/** The studio is too new for this page. */
export class OutdatedError extends ApiError {}

/** A page says which protocol it speaks, and learns which build answered. A script does neither. */
export interface PageVersion {
  protocol: number
  watch: BuildWatch
}

const PARALLEL_BLOB_READS = 12
/** In a rolling upgrade, the next node may be new enough. */
const TRIES_AT_OLDER_NODES = 5

/** A studio's HTTP API. Without a token it relies on the browser's cookie. */
export class Studio {
  private readonly url: string

  constructor(
    url: string,
    private readonly token?: string,
    readonly page?: PageVersion,
  ) {
    this.url = url.replace(/\/+$/, '')
  }

  socketUrl(path: string): string {
    return this.url.replace(/^http/, 'ws') + path
  }

  /** `path` is under `/api/v1`. A body that is not a Blob or a form is sent as JSON. */
  async request(method: string, path: string, body?: unknown, signal?: AbortSignal): Promise<Response> {
    const { page } = this
    for (let tries = 1; ; tries++) {
      const response = await this.send(method, path, body, signal)
      const build = response.headers.get(BUILD_HEADER)
      if (build) page?.watch.hear(build)
      if (response.ok) return response
      const problem = (await response.json().catch(() => ({}))) as { detail?: string; protocol?: number }
      const detail = problem.detail ?? `The studio answered ${response.status}.`
      const mismatch = response.status === UPGRADE_REQUIRED && page && problem.protocol
      if (mismatch && mismatch > page.protocol) {
        page.watch.refused()
        throw new OutdatedError(response.status, detail)
      }
      if (!mismatch || tries === TRIES_AT_OLDER_NODES) throw new ApiError(response.status, detail)
    }
  }

  private async send(method: string, path: string, body: unknown, signal?: AbortSignal): Promise<Response> {
    const raw = body instanceof Blob || body instanceof FormData
    const headers: Record<string, string> = this.token ? { authorization: `Bearer ${this.token}` } : {}
    if (body !== undefined && !raw) headers['content-type'] = 'application/json'
    if (this.page) headers[PROTOCOL_HEADER] = String(this.page.protocol)
    try {
      return await fetch(`${this.url}/api/v1${path}`, {
        method,
        headers,
        signal,
        ...(method === 'HEAD' && { cache: 'no-store' }),
        body: raw ? body : JSON.stringify(body),
      })
    } catch (cause) {
      throw new Error(`The studio at ${this.url || 'this address'} cannot be reached.`, { cause })
    }
  }

  async json<T>(method: string, path: string, body?: unknown, signal?: AbortSignal): Promise<T> {
    const response = await this.request(method, path, body, signal)
    return (response.status === 204 ? undefined : await response.json()) as T
  }

  blobsOf(world: string): ReadBlob {
    return this.blobsUnder(`/worlds/${encodeURIComponent(world)}`)
  }

  worldBlobs(world: string): WorldBlobs {
    const has = (hash: string): Promise<boolean> =>
      this.request('HEAD', `/worlds/${encodeURIComponent(world)}/blobs/${hash}`).then(
        () => true,
        (error: unknown) => (error instanceof ApiError && error.status === 404 ? false : Promise.reject(error)),
      )
    return { read: this.blobsOf(world), has }
  }

  blobsUnder(path: string): ReadBlob {
    const queue: (() => void)[] = []
    let active = 0
    return async (hash) => {
      if (active >= PARALLEL_BLOB_READS) await new Promise<void>((resolve) => queue.push(resolve))
      else active++
      try {
        const response = await this.request('GET', `${path}/blobs/${hash}`)
        return verifyBlob(hash, new Uint8Array(await response.arrayBuffer()))
      } finally {
        const next = queue.shift()
        if (next) next()
        else active--
      }
    }
  }
}

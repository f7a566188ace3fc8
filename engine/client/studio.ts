import { verifyBlob, type ReadBlob } from '../world/blobs'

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

const PARALLEL_BLOB_READS = 12

/** A studio's HTTP API. Without a token it relies on the browser's cookie. */
export class Studio {
  private readonly url: string

  constructor(
    url: string,
    private readonly token?: string,
  ) {
    this.url = url.replace(/\/+$/, '')
  }

  socketUrl(path: string): string {
    return this.url.replace(/^http/, 'ws') + path
  }

  /** `path` is under `/api/v1`. A body that is not a Blob or a form is sent as JSON. */
  async request(method: string, path: string, body?: unknown, signal?: AbortSignal): Promise<Response> {
    const raw = body instanceof Blob || body instanceof FormData
    const headers: Record<string, string> = this.token ? { authorization: `Bearer ${this.token}` } : {}
    if (body !== undefined && !raw) headers['content-type'] = 'application/json'
    let response: Response
    try {
      response = await fetch(`${this.url}/api/v1${path}`, {
        method,
        headers,
        signal,
        body: raw ? body : JSON.stringify(body),
      })
    } catch (cause) {
      throw new Error(`The studio at ${this.url || 'this address'} cannot be reached.`, { cause })
    }
    if (response.ok) return response
    const problem = (await response.json().catch(() => ({}))) as { detail?: string }
    throw new ApiError(response.status, problem.detail ?? `The studio answered ${response.status}.`)
  }

  async json<T>(method: string, path: string, body?: unknown, signal?: AbortSignal): Promise<T> {
    const response = await this.request(method, path, body, signal)
    return (response.status === 204 ? undefined : await response.json()) as T
  }

  blobsOf(world: string): ReadBlob {
    return this.blobsUnder(`/worlds/${encodeURIComponent(world)}`)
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

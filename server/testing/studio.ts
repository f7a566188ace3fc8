import { randomBytes } from 'node:crypto'
import {
  embeddedPostgresOf,
  launchStudio,
  makeDataFolder,
  removeDataFolder,
  type StudioProcess,
} from './studio-process'

export interface StudioOptions {
  /** Settings, such as `DATABASE_URL`. */
  env?: Record<string, string>
  /** The path of an installed `worldloom`. */
  command?: string
}

export interface Answer<Body> {
  status: number
  /** Parsed if it is JSON, or else the bytes. */
  body: Body
  headers: Headers
}

/** A token, other headers such as a cookie, or null for nobody. */
export type Credentials = string | Record<string, string> | null

export interface TestStudio {
  url: string
  /** An administrator's. */
  token: string
  /** The link that makes the first administrator, as last printed. Empty once there is one at start-up. */
  setupUrl: string
  dataFolder: string
  process: StudioProcess
  /** `path` is under `/api/v1`. Bytes are sent as they are, and any other body as JSON. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a test says what it expects of the body
  api<Body = any>(method: string, path: string, body?: unknown, token?: Credentials): Promise<Answer<Body>>
  databaseUrl(): Promise<string>
  /** On the same port and data. After SIGKILL, Postgres is still running. */
  restart(signal?: NodeJS.Signals, whileDown?: () => Promise<unknown>): Promise<void>
  /** Stops everything and removes the data. */
  stop(): Promise<void>
}

export function headersFor(credentials: Credentials): Record<string, string> {
  return typeof credentials === 'string' ? { authorization: `Bearer ${credentials}` } : { ...credentials }
}

export function apiAt(url: () => string, token: string): TestStudio['api'] {
  return async (method, path, body, credentials = token) => {
    const raw = body instanceof Uint8Array
    const response = await fetch(`${url()}/api/v1${path}`, {
      method,
      redirect: 'manual',
      headers: { 'content-type': raw ? 'application/octet-stream' : 'application/json', ...headersFor(credentials) },
      body: raw ? new Uint8Array(body) : JSON.stringify(body),
    })
    const { status, headers } = response
    const json = headers.get('content-type')?.includes('json')
    // A stream has no end to wait for.
    if (headers.get('content-type') === 'application/x-ndjson')
      return { status, headers, body: await response.body?.cancel() }
    return { status, headers, body: json ? await response.json() : new Uint8Array(await response.arrayBuffer()) }
  }
}

/** Runs the built studio, with a Postgres and a game server, on a free port and in a temporary folder. */
export async function startStudio({ env, command }: StudioOptions = {}): Promise<TestStudio> {
  const token = env?.WORLDLOOM_ADMIN_TOKEN ?? randomBytes(24).toString('hex')
  const dataFolder = await makeDataFolder()
  const settings = { WORLDLOOM_DATA: dataFolder, WORLDLOOM_ADMIN_TOKEN: token, ...env }

  const studio: TestStudio = {
    url: '',
    setupUrl: '',
    token,
    dataFolder,
    process: launchStudio(settings, command),
    api: apiAt(() => studio.url, token),
    databaseUrl: async () => env?.DATABASE_URL ?? (await embeddedPostgresOf(dataFolder))!.url,
    async restart(signal = 'SIGTERM', whileDown) {
      await studio.process.kill(signal)
      await whileDown?.()
      studio.process = launchStudio({ ...settings, PORT: new URL(studio.url).port }, command)
      await becomeReady()
    },
    async stop() {
      await studio.process.kill('SIGTERM')
      await removeDataFolder(dataFolder)
    },
  }

  async function becomeReady(): Promise<void> {
    Object.assign(studio, await studio.process.ready().then(({ url, setupUrl = '' }) => ({ url, setupUrl })))
  }

  await becomeReady().catch(async (error: unknown) => {
    await studio.stop()
    throw error
  })
  return studio
}

import { once } from 'node:events'
import { hostname } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { z } from 'zod'
import { MOST_PLAYERS, serverNameField, STUDIO_SERVER } from '../fleet/protocol'
import { DEFAULT_CACHE_MB } from '../game/build-cache'
import { startKeyedServer } from '../game/keyed-server'
import { OperatorError } from '../operator-error'
import { readSettings } from '../settings'

const DEFAULT_PORT = '3100'
/** Inside the ten seconds that Docker allows before it kills. */
const DRAIN_MS = 5000
/** For the last sockets' close frames. */
const FAREWELL_MS = 100

const wholeNumber = (most: number): z.ZodType<number> => {
  const error = `must be a whole number from 1 to ${most.toLocaleString('en')}`
  return z.coerce.number(error).int(error).min(1, error).max(most, error)
}

const optionsSchema = z.object({
  url: z.url({ protocol: /^https?$/, error: 'or WORLDLOOM_URL must be the studio’s address, such as https://studio.example.com' }), // prettier-ignore
  key: z.string('or WORLDLOOM_TOKEN must be a server key, from the world’s Servers page').trim().regex(/^[!-~]+$/, 'is not a server key'), // prettier-ignore
  name: serverNameField.refine((name) => name !== STUDIO_SERVER, 'is that of the server beside the studio').optional(),
  capacity: wholeNumber(MOST_PLAYERS).default(500),
  cache: wholeNumber(1_000_000).default(DEFAULT_CACHE_MB),
})

export type GameFlags = Partial<Record<keyof z.infer<typeof optionsSchema>, string>>

/** Runs a game server until a signal has drained it. */
export async function game(flags: GameFlags): Promise<void> {
  const { data: options, error } = optionsSchema.safeParse(flags)
  if (error) throw new OperatorError(`--${String(error.issues[0].path[0])} ${error.issues[0].message}.`)
  const settings = readSettings({ ...process.env, PORT: process.env.PORT?.trim() || DEFAULT_PORT })
  const interruption = new AbortController()
  const signalled = once(interruption.signal, 'abort')
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => interruption.abort())
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined)

  const machine = /[A-Za-z0-9][\w.-]{0,59}/.exec(hostname())?.[0] ?? 'server'
  const { member, name, url, channel } = await startKeyedServer({
    settings,
    studioUrl: options.url,
    key: options.key,
    nameFor: (port) => options.name ?? `${machine}-${port}`,
    capacity: options.capacity,
    cacheBytes: options.cache * 2 ** 20,
  })
  const { version, failure } = member.game
  const doing = version === undefined ? 'and waits for a release' : `on release ${version}`
  console.log(`Game server “${name}” is running at ${url}\nIt follows “${channel}”, ${doing}.`)
  if (failure) console.error(`Release ${failure.version} cannot be run. ${failure.reason}`)

  const dismissal = await Promise.race([signalled.then(() => undefined), new Promise<string>(member.dismissed.listen)])
  if (dismissal === undefined) {
    console.error('Draining…')
    if (!(await member.drain(DRAIN_MS)) && !member.players.idle)
      console.error('The studio cannot be reached. Players are kept on disk, and saved when this server next starts.')
  }
  await sleep(FAREWELL_MS)
  if (dismissal !== undefined) throw new OperatorError(`The studio says: ${dismissal}`)
}

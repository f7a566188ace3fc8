import { once } from 'node:events'
import { hostname } from 'node:os'
import { parse } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { z } from 'zod'
import { DEFAULT_CAPACITY, MOST_PLAYERS, serverNameField, STUDIO_SERVER } from '../fleet/protocol'
import { DEFAULT_CACHE_MB } from '../game/build-cache'
import { startKeyedServer } from '../game/keyed-server'
import { log } from '../log'
import { OperatorError } from '../operator-error'
import { readSettings, type Settings } from '../settings'
import { startFileServer } from '../standalone/file-server'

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
  capacity: wholeNumber(MOST_PLAYERS).default(DEFAULT_CAPACITY),
  cache: wholeNumber(1_000_000).default(DEFAULT_CACHE_MB),
})

export type GameFlags = Partial<Record<keyof z.infer<typeof optionsSchema>, string>>

function readFlags<Options>(schema: z.ZodType<Options>, flags: GameFlags): Options {
  const { data, error } = schema.safeParse(flags)
  if (error) throw new OperatorError(`--${String(error.issues[0].path[0])} ${error.issues[0].message}.`)
  return data
}

/** Runs a game server until a signal has drained it. */
export async function game(file: string | undefined, flags: GameFlags): Promise<void> {
  const settings = readSettings({ ...process.env, PORT: process.env.PORT?.trim() || DEFAULT_PORT })
  log.level = settings.logLevel
  const interruption = new AbortController()
  const signalled = once(interruption.signal, 'abort')
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => interruption.abort())
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined)
  await (file === undefined ? followStudio(flags, settings, signalled) : runFile(file, flags, settings, signalled))
}

async function runFile(file: string, flags: GameFlags, settings: Settings, signalled: Promise<unknown>): Promise<void> {
  const { name = parse(file).name, capacity } = readFlags(optionsSchema.pick({ name: true, capacity: true }), flags)
  const { url, folder, game, refused, drain } = await startFileServer({ settings, file, name, capacity })
  let { version, failure } = game
  console.log(
    `Game server “${name}” is running at ${url}\nIt runs ${file} as release ${version}, and keeps players in ${folder}.`,
  )
  const report = (reason: string): void =>
    console.error(`${file} was refused, and release ${version} runs on. ${reason}`)
  refused.listen(report)
  game.changed.listen(() => {
    if (game.version !== undefined && game.version !== version)
      console.log(`It now runs release ${(version = game.version)}.`)
    if (game.failure && game.failure.reason !== failure?.reason)
      console.error(`Release ${game.failure.version} cannot be run. ${game.failure.reason}`)
    failure = game.failure
  })

  await signalled
  console.error('Draining…')
  const saved = await drain(DRAIN_MS)
  await sleep(FAREWELL_MS)
  if (!saved) throw new OperatorError(`The last save could not be written to ${folder}.`)
}

async function followStudio(flags: GameFlags, settings: Settings, signalled: Promise<unknown>): Promise<void> {
  if (!flags.url && !flags.key)
    throw new OperatorError('Name a build file, or give a studio’s --url and a server --key.')
  const options = readFlags(optionsSchema, flags)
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

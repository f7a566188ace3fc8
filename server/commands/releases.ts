import { publishWithProgress, STEP_NAMES, type PublishStep } from '../../engine/client/publication'
import { Studio } from '../../engine/client/studio'
import type { ChannelInfo, ScheduleInfo, WorldInfo } from '../api/types'
import { messageOf, OperatorError } from '../operator-error'

export interface ReleaseFlags {
  url?: string
  token?: string
  world?: string
  /** True with no number of seconds. */
  canary?: string | true
  at?: string
  json?: boolean
}

interface Place {
  studio: Studio
  world: string
  /** Calls a path under the world's. */
  call<T>(method: string, path: string, body?: object): Promise<T>
}

async function onlyWorld(studio: Studio): Promise<string> {
  const worlds = await studio.json<WorldInfo[]>('GET', '/worlds')
  if (worlds.length === 1) return worlds[0].id
  throw new Error(`This token opens ${worlds.length} worlds. Name one with --world or WORLDLOOM_WORLD.`)
}

/** Prints what the work resolves with: the first with `--json`, or else the second. */
async function command(flags: ReleaseFlags, work: (place: Place) => Promise<[object, string]>): Promise<void> {
  const [url, token] = [flags.url?.trim() ?? '', flags.token?.trim() ?? '']
  if (!/^https?:\/\/./.test(url) || !URL.canParse(url))
    throw new OperatorError('--url or WORLDLOOM_URL must be the studio’s address, such as https://studio.example.com.')
  if (!/^[!-~]+$/.test(token))
    throw new OperatorError('--token or WORLDLOOM_TOKEN must be a publisher’s token, from the world’s Team page.')
  const studio = new Studio(url, token)
  try {
    const world = flags.world?.trim() || (await onlyWorld(studio))
    const call: Place['call'] = (method, path, body) =>
      studio.json(method, `/worlds/${encodeURIComponent(world)}${path}`, body)
    const [result, sentence] = await work({ studio, world, call })
    console.log(flags.json ? JSON.stringify(result) : sentence)
  } catch (error) {
    throw new OperatorError(messageOf(error))
  }
}

function canaryOf({ canary }: ReleaseFlags): true | { seconds: number } | undefined {
  if (typeof canary !== 'string') return canary
  if (!/^\d+$/.test(canary)) throw new OperatorError(`--canary takes a number of seconds, and “${canary}” is not one.`)
  return { seconds: Number(canary) }
}

const channelPath = (name: string): string => `/channels/${encodeURIComponent(name)}`

function outcome(version: number, channel: string | undefined, { at }: ReleaseFlags): string {
  if (!channel) return `Release ${version} is built, and on no channel.`
  return at ? `Release ${version} goes on ${channel} at ${at}.` : `Release ${version} is on ${channel}.`
}

export function publish(flags: ReleaseFlags & { notes?: string; channel?: string; from?: string }): Promise<void> {
  const { notes, channel, from, at } = flags
  return command(flags, async ({ studio, world }) => {
    let shown: PublishStep = 'queued'
    const request = { notes, channel, from, at, canary: canaryOf(flags) }
    const release = await publishWithProgress(studio, world, request, ({ step }) => {
      if (step !== shown) console.error(`${STEP_NAMES[step]}…`)
      shown = step
    })
    return [release, outcome(release.version, channel, flags)]
  })
}

/** `source` is a version, or a channel whose release is meant. */
export function promote(source: string, channel: string, flags: ReleaseFlags): Promise<void> {
  const { at } = flags
  return command(flags, async ({ call }) => {
    const version = /^\d+$/.test(source)
      ? Number(source)
      : (await call<ChannelInfo>('GET', channelPath(source))).version
    const move = { version, canary: canaryOf(flags) }
    const result = at
      ? await call<ScheduleInfo>('POST', '/schedules', { ...move, channel, at })
      : await call<ChannelInfo>('PUT', channelPath(channel), move)
    return [result, outcome(version, channel, flags)]
  })
}

export function rollback(channel: string, flags: ReleaseFlags): Promise<void> {
  return command(flags, async ({ call }) => {
    const now = await call<ChannelInfo>('POST', `${channelPath(channel)}/rollback`, { canary: canaryOf(flags) })
    return [now, `Release ${now.version} is back on ${channel}.`]
  })
}

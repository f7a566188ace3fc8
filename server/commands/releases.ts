import { publishWithProgress, STEP_NAMES, type PublishStep } from '../../engine/client/publication'
import type { ChannelInfo, ScheduleInfo } from '../api/types'
import { OperatorError } from '../operator-error'
import { studioCommand, type StudioFlags } from './studio-command'

export interface ReleaseFlags extends StudioFlags {
  /** True with no number of seconds. */
  canary?: string | true
  at?: string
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
  return studioCommand(flags, async ({ studio, world }) => {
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
  return studioCommand(flags, async ({ call }) => {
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
  return studioCommand(flags, async ({ call }) => {
    const now = await call<ChannelInfo>('POST', `${channelPath(channel)}/rollback`, { canary: canaryOf(flags) })
    return [now, `Release ${now.version} is back on ${channel}.`]
  })
}

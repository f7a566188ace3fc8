import type { Channel, Release } from '../database/generated/client'
import { beginRollout, type Canary } from '../fleet/begin-rollout'
import { HttpError } from '../http-error'
import type { Actor } from './audit'
import { nothingOn } from './channels'
import { audit, type Ledger } from './ledger'
import { requireApprovals } from './protection'

const MOST_REMEMBERED = 1000

export interface Move {
  channel: string
  version: number
  canary?: Canary
  by: Actor
  scheduled?: boolean
}

export const earlierOf = (channel: Channel | null | undefined): number[] => (channel?.earlier ?? []) as number[]

export async function findRelease(
  { tx, worldId }: Pick<Ledger, 'tx' | 'worldId'>,
  version: number,
): Promise<Omit<Release, 'thumbnail'>> {
  const release = await tx.release.findFirst({ where: { worldId, version }, omit: { thumbnail: true } })
  if (!release) throw new HttpError(404, `There is no release ${version}.`)
  return release
}

/** The one way in which a publish, a promotion, a schedule or a rollback moves a channel. */
export async function moveChannel(ledger: Ledger, { channel, version, canary, by, scheduled }: Move): Promise<void> {
  await requireApprovals(ledger, channel, await findRelease(ledger, version), by)
  const { from, back, tried } = await pointChannel(ledger, channel, version, canary)
  const what = back
    ? `rolled ${channel} back from release ${from} to ${version}`
    : `put release ${version} on ${channel}${from && from !== version ? `, in place of ${from}` : ''}`
  const text = what + (scheduled ? ', as scheduled' : '') + (tried ? ', on one server first' : '')
  await audit(ledger, { action: back ? 'channel.rolled_back' : 'channel.promoted', by, channel, version, text })
}

/** `from` is the release that the asker means to take off, so that two who ask at once go back only one step. */
export async function rollBack(
  ledger: Ledger,
  { from, ...move }: Omit<Move, 'version'> & { from?: number },
): Promise<void> {
  const name = move.channel
  const channel = await ledger.tx.channel.findFirst({ where: { worldId: ledger.worldId, name } })
  if (!channel) throw nothingOn(name)
  if (from !== undefined && from !== channel.version)
    throw new HttpError(409, `“${name}” is on release ${channel.version} now, and not on ${from}.`)
  const version = earlierOf(channel).at(-1)
  if (!version) throw new HttpError(409, `“${name}” has no earlier release to go back to.`)
  await moveChannel(ledger, { ...move, version })
}

/** Checks nothing. Going to a release that the channel came through forgets all since, so no rollback returns to those. */
export async function pointChannel(
  { tx, worldId, moved }: Ledger,
  name: string,
  version: number,
  canary?: Canary,
): Promise<{ from?: number; back: boolean; tried: boolean }> {
  const where = { worldId_name: { worldId, name } }
  const channel = await tx.channel.findUnique({ where })
  const from = channel?.version
  const trail = from ? [...earlierOf(channel), from] : []
  const seenAt = trail.indexOf(version)
  const earlier = seenAt >= 0 ? trail.slice(0, seenAt) : trail.slice(-MOST_REMEMBERED)
  await beginRollout(tx, { worldId, channel: name, from, to: version, canary })
  await tx.channel.upsert({ where, create: { worldId, name, version }, update: { version, earlier } })
  moved.add(name)
  const tried = !!canary && (await tx.rollout.count({ where: { worldId, channel: name, state: 'trying' } })) > 0
  return { from, back: seenAt >= 0 && from !== version, tried }
}

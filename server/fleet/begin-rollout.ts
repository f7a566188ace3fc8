import { z } from 'zod'
import { randomId } from '../../engine/world/ids'
import type { Queries } from '../database/database'

const TRIAL_SECONDS = 30

/** Asks that one server tries a release before the others take it: `true`, or for how long. */
export const canaryField = z.union([z.boolean(), z.object({ seconds: z.int().min(1).max(86_400) })], {
  error: 'must be true, false, or {seconds} from 1 to 86,400',
})
export type Canary = z.infer<typeof canaryField>

export const trialSeconds = (canary: Canary | undefined): number | undefined =>
  canary === true ? TRIAL_SECONDS : canary ? canary.seconds : undefined

export interface ChannelMove {
  worldId: string
  channel: string
  /** With none, the channel is new, and its servers have nothing to stay on. */
  from?: number
  to: number
  canary?: Canary
}

/** Belongs in the transaction of every move of a channel, with or without `canary`, since any move ends the trial of the one before. */
export async function beginRollout(tx: Queries, { worldId, channel, from, to, canary }: ChannelMove): Promise<void> {
  const earlier = await tx.rollout.findFirst({ where: { worldId, channel, state: 'trying' } })
  if (earlier && canary && earlier.toVersion === to) return
  if (earlier)
    await tx.rollout.updateMany({
      where: { id: earlier.id, state: 'trying' },
      data: { state: 'overtaken', endedAt: new Date(), reason: `The channel was moved to release ${to}.` },
    })
  const fromVersion = earlier?.fromVersion ?? from
  const seconds = trialSeconds(canary)
  if (!seconds || fromVersion === undefined || fromVersion === to) return
  await tx.rollout.create({
    data: { id: randomId(), worldId, channel, fromVersion, toVersion: to, seconds, state: 'trying' },
  })
}

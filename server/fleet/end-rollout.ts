import type { Queries } from '../database/database'
import type { Rollout } from '../database/generated/client'
import type { Services } from '../services'

class EndedAlready extends Error {}

async function end(tx: Queries, { id }: Rollout, state: 'passed' | 'stopped', reason: string): Promise<void> {
  const { count } = await tx.rollout.updateMany({
    where: { id, state: 'trying' },
    data: { state, reason, endedAt: new Date() },
  })
  if (count === 0) throw new EndedAlready()
}

async function once({ fleet, news }: Services, rollout: Rollout, ending: Promise<unknown>): Promise<boolean> {
  try {
    await ending
  } catch (error) {
    if (error instanceof EndedAlready) return false
    throw error
  }
  fleet.stirred.emit(rollout)
  news.announce(rollout.worldId, 'servers')
  return true
}

/** Lets every server take the release. This and `stopRollout` resolve with false if the trial had ended already. */
export function passRollout(services: Services, rollout: Rollout, reason: string): Promise<boolean> {
  return once(services, rollout, end(services.db, rollout, 'passed', reason))
}

/** Puts the channel back on the release that the other servers never left. */
export function stopRollout(services: Services, rollout: Rollout, reason: string): Promise<boolean> {
  const move = services.channels.point(rollout.worldId, rollout.channel, async (tx) => {
    await end(tx, rollout, 'stopped', reason)
    return rollout.fromVersion
  })
  return once(services, rollout, move)
}

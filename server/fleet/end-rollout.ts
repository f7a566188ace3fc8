import type { Rollout } from '../database/generated/client'
import type { Actor } from '../releases/audit'
import { audit, inLedger } from '../releases/ledger'
import { pointChannel } from '../releases/move-channel'
import type { Services } from '../services'

async function end(
  services: Services,
  rollout: Rollout,
  state: 'passed' | 'stopped',
  reason: string,
  by?: Actor,
): Promise<boolean> {
  const { id, worldId, channel, fromVersion, toVersion: version } = rollout
  const ended = await inLedger(services, worldId, async (ledger) => {
    const data = { state, reason, endedAt: new Date() }
    if ((await ledger.tx.rollout.updateMany({ where: { id, state: 'trying' }, data })).count === 0) return false
    // No protection stands in the way of this: the other servers never left that release.
    if (state === 'stopped') await pointChannel(ledger, channel, fromVersion)
    const what =
      state === 'stopped'
        ? `stopped the rollout of release ${version}, and put ${channel} back on ${fromVersion}`
        : `sent release ${version} to every server of ${channel}`
    await audit(ledger, { action: `rollout.${state}`, by, channel, version, text: by ? what : `${what}. ${reason}` })
    return true
  })
  services.fleet.stir(rollout)
  services.news.announce(worldId, 'servers')
  return ended
}

/** Lets every server take the release. This and `stopRollout` resolve with false if the trial had ended already. */
export function passRollout(services: Services, rollout: Rollout, reason: string, by?: Actor): Promise<boolean> {
  return end(services, rollout, 'passed', reason, by)
}

/** Puts the channel back on the release that the other servers never left. */
export function stopRollout(services: Services, rollout: Rollout, reason: string, by?: Actor): Promise<boolean> {
  return end(services, rollout, 'stopped', reason, by)
}

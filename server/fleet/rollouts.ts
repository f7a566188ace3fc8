import type { GameServer, Rollout } from '../database/generated/client'
import type { Services } from '../services'
import { passRollout, stopRollout } from './end-rollout'
import { LEASE_MS, type ChannelRef, type Fleet } from './fleet'
import { healthOf, isSlow, takesPlayers, vitalsOf } from './health'
import { STUDIO_SERVER } from './protocol'

const describe = (name: string): string => (name === STUDIO_SERVER ? 'The server beside the studio' : `“${name}”`)

/** Takes a channel's trial as far as its servers' reports allow. Any number of these may run at once. */
export async function watchRollout(services: Services, { worldId, channel }: ChannelRef): Promise<void> {
  const { db, fleet } = services
  const rollout = await db.rollout.findFirst({ where: { worldId, channel, state: 'trying' } })
  if (!rollout) return
  const first = await db.gameServer.findFirst({ where: { worldId, channel, name: rollout.server ?? '' } })
  // One that was told to stop has not failed.
  if (!first || first.state === 'draining' || first.state === 'stopped') return chooseFirst(services, rollout)

  const fault = faultOf(fleet, rollout, first)
  if (fault) return void (await stopRollout(services, rollout, `${describe(first.name)} ${fault}`))
  if (first.version !== rollout.toVersion) return
  if (!rollout.runningSince) return update(services, rollout, { runningSince: first.heardAt })
  // By its reports and not by the clock, so that one that has just died cannot pass.
  if (first.heardAt.getTime() - rollout.runningSince.getTime() >= rollout.seconds * 1000)
    await passRollout(services, rollout, `${describe(first.name)} ran it well for ${rollout.seconds} s.`)
}

function faultOf(fleet: Fleet, { toVersion, run, runningSince }: Rollout, first: GameServer): string | undefined {
  const { failure } = vitalsOf(first)
  if (failure?.version === toVersion) return `could not run it. ${failure.reason.replace(/\.?$/, '.')}`
  if (first.run === null || fleet.silenceOf(first) >= LEASE_MS) return 'stopped answering.'
  if (first.run !== run) return 'died, and was started again.'
  if (runningSince && isSlow(first, runningSince.getTime())) return 'could not keep up: most of its ticks overran.'
  return undefined
}

/** A healthy one if there is any, and of those the one whose failure would be felt by the fewest. */
async function chooseFirst(services: Services, rollout: Rollout): Promise<void> {
  const { db, fleet } = services
  const { worldId, channel } = rollout
  const rank = (server: GameServer): number => (healthOf(fleet, server) === 'healthy' ? 0 : 2) + (server.keyId ? 0 : 1)
  const [first] = (await db.gameServer.findMany({ where: { worldId, channel }, orderBy: { name: 'asc' } }))
    .filter((server) => takesPlayers(fleet, server))
    .sort((a, b) => rank(a) - rank(b) || a.players - b.players)
  if (first || rollout.server)
    await update(services, rollout, { server: first?.name ?? null, run: first?.run ?? null, runningSince: null })
}

async function update({ db, fleet, news }: Services, rollout: Rollout, data: Partial<Rollout>): Promise<void> {
  const { id, server, run, runningSince } = rollout
  await db.rollout.updateMany({ where: { id, state: 'trying', server, run, runningSince }, data })
  fleet.stir(rollout)
  news.announce(rollout.worldId, 'servers')
}

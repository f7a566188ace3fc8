import type { ChannelServers, RolloutInfo, ServerInfo } from '../api/types'
import type { GameServer, Rollout } from '../database/generated/client'
import type { Services } from '../services'
import type { Fleet } from './fleet'
import { healthOf, vitalsOf } from './health'

const MOST_SERVERS = 500

function describeServer(fleet: Fleet, server: GameServer): ServerInfo {
  const { name, url, capacity, version, players, startedAt, heardAt } = server
  return {
    ...{ name, url, capacity, version, players, health: healthOf(fleet, server), ...vitalsOf(server) },
    ...{ startedAt: startedAt.toISOString(), heardAt: heardAt.toISOString() },
  }
}

function describeRollout(rollout: Rollout): RolloutInfo {
  const { id, state, server, seconds, reason, runningSince, startedAt, endedAt } = rollout
  const ran = runningSince && ((endedAt?.getTime() ?? Date.now()) - runningSince.getTime()) / 1000
  return {
    ...{ id, from: rollout.fromVersion, to: rollout.toVersion, state, server, seconds, reason },
    secondsRun: ran === null ? null : Math.min(seconds, Math.round(ran)),
    startedAt: startedAt.toISOString(),
    endedAt: endedAt?.toISOString() ?? null,
  }
}

/** Every channel that has a release or a server. */
export async function describeFleet({ db, fleet }: Services, worldId: string): Promise<ChannelServers[]> {
  const [channels, servers] = await Promise.all([
    db.channel.findMany({ where: { worldId } }),
    db.gameServer.findMany({
      where: { worldId, NOT: { keyId: null, state: 'stopped' } },
      orderBy: { name: 'asc' },
      take: MOST_SERVERS,
    }),
  ])
  const names = [...new Set([...channels.map(({ name }) => name), ...servers.map(({ channel }) => channel)])].sort()
  return Promise.all(
    names.map(async (channel) => {
      const version = channels.find(({ name }) => name === channel)?.version ?? null
      const latest = await db.rollout.findFirst({ where: { worldId, channel }, orderBy: { startedAt: 'desc' } })
      const left = latest?.state === 'stopped' ? latest.fromVersion : latest?.toVersion
      return {
        channel,
        version,
        servers: servers.filter((server) => server.channel === channel).map((server) => describeServer(fleet, server)),
        rollout: latest && latest.state !== 'overtaken' && left === version ? describeRollout(latest) : null,
      }
    }),
  )
}

import { setTimeout as sleep } from 'node:timers/promises'
import { forgetAccessChanges } from '../accounts/access-changes'
import { log } from '../log'
import type { Services } from '../services'
import type { ChannelRef } from './fleet'
import { recallForAccess } from './leases'
import { REPORT_EVERY_MS } from './protocol'
import { watchRollout } from './rollouts'

const FORGET_STOPPED_MS = 60 * 60_000
const FORGET_SILENT_MS = 7 * 24 * 60 * 60_000
const ROUNDS_BETWEEN_SWEEPS = 60

/**
 * Looks after the fleet between reports, since a dead server sends none. Every node does, since all of it is safe to
 * repeat. Resolves with the function that stops that.
 */
export async function watchFleet(services: Services): Promise<() => Promise<void>> {
  const { db, fleet, channels, sockets, news, nodes } = services
  const warn = (error: unknown): void => log.warn({ err: error }, 'The game servers could not be looked after')
  async function watchRollouts(): Promise<void> {
    for (const rollout of await db.rollout.findMany({ where: { state: 'trying' } }))
      await watchRollout(services, rollout).catch(warn)
  }
  async function channelMoved(channel: ChannelRef): Promise<void> {
    fleet.stir(channel)
    news.announce(channel.worldId, 'servers')
    await watchRollout(services, channel)
  }

  await fleet.hosts.markOrphansStopped()
  await watchRollouts()
  nodes.departed.listen(() => void fleet.hosts.markOrphansStopped().catch(warn))
  channels.moved.here.listen(({ worldId, name }) => void channelMoved({ worldId, channel: name }).catch(warn))
  sockets.changed.here.listen(() => void recallForAccess(services).catch(warn))

  const stopping = new AbortController()
  async function watch(): Promise<void> {
    const { signal } = stopping
    for (let round = 1; await sleep(REPORT_EVERY_MS, true, { signal }).catch(() => false); round++) {
      // A database that is down is reported by everything else.
      await Promise.allSettled([watchRollouts(), recallForAccess(services)])
      if (round % ROUNDS_BETWEEN_SWEEPS === 0)
        await Promise.all([forgetServers(services), forgetAccessChanges(db)]).catch(warn)
    }
  }
  const watching = watch()
  return () => (stopping.abort(), watching)
}

async function forgetServers({ db }: Services): Promise<void> {
  const before = (ms: number): object => ({ lt: new Date(Date.now() - ms) })
  await db.gameServer.deleteMany({
    where: {
      leases: { none: {} },
      OR: [{ state: 'stopped', heardAt: before(FORGET_STOPPED_MS) }, { heardAt: before(FORGET_SILENT_MS) }],
    },
  })
}

import type { ChannelStatus } from '../api/types'
import type { Queries } from '../database/database'
import { earlierOf } from './move-channel'
import { scheduleInfo } from './schedules'

/** Every channel that has a release, a protection or a schedule, by name. */
export async function describeChannels(db: Queries, worldId: string): Promise<ChannelStatus[]> {
  const where = { worldId }
  const [channels, protections, schedules, trials] = await Promise.all([
    db.channel.findMany({ where }),
    db.protection.findMany({ where }),
    db.schedule.findMany({ where, orderBy: { at: 'asc' } }),
    db.rollout.findMany({ where: { worldId, state: 'trying' } }),
  ])
  const names = new Set([
    ...channels.map(({ name }) => name),
    ...[...protections, ...schedules].map((row) => row.channel),
  ])
  return [...names].sort().map((name) => {
    const channel = channels.find((each) => each.name === name)
    const its = (row: { channel: string }): boolean => row.channel === name
    return {
      name,
      version: channel?.version ?? null,
      previous: earlierOf(channel).at(-1) ?? null,
      approvals: protections.find(its)?.approvals ?? 0,
      public: channel?.public ?? false,
      trying: trials.some(its),
      schedules: schedules.filter(its).map(scheduleInfo),
    }
  })
}

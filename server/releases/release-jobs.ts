import type { JobHandler, Queue } from '../background/jobs'
import type { Services } from '../services'
import { deliver, DELIVERIES } from '../webhooks/deliveries'
import { BIN, emptyFromBin } from '../worlds/bin'
import { makeReleases, PUBLICATIONS } from './make-release'
import { keepSchedule, SCHEDULES } from './schedules'

export const releaseJobs = (services: Services): [Queue, JobHandler][] => [
  [PUBLICATIONS, (worldId) => makeReleases(services, worldId)],
  [SCHEDULES, (id) => keepSchedule(services, id)],
  [DELIVERIES, (id) => deliver(services, id)],
  [BIN, (worldId) => emptyFromBin(services, worldId)],
]

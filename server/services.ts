import type { BlockList } from 'node:net'
import type { Gate } from './accounts/gate'
import type { OpenSockets } from './accounts/open-sockets'
import type { Sessions } from './accounts/sessions'
import type { Runner } from './background/background'
import type { Jobs } from './background/jobs'
import type { Bus } from './cluster/bus'
import type { Nodes } from './cluster/nodes'
import type { Database } from './database/database'
import type { Fleet } from './fleet/fleet'
import type { PublicGames } from './guests/public-games'
import type { Imports } from './imports/import-progress'
import type { News } from './news'
import type { Channels } from './releases/channels'
import type { Publications } from './releases/publications'
import type { Rooms } from './sync/rooms'

/** The parts of a running studio that routes and sockets work with. */
export interface Services {
  db: Database
  bus: Bus
  nodes: Nodes
  sessions: Sessions
  gate: Gate
  sockets: OpenSockets
  rooms: Rooms
  channels: Channels
  publications: Publications
  jobs: Jobs
  /** The private networks that webhooks may call. */
  webhookNetworks: BlockList
  /** Those that are believed about whom a request is from. */
  trustedProxies: BlockList
  background: Runner
  /** A thread apart, so that a long import or export holds up no checkpoint or release. */
  importing: Runner
  imports: Imports
  news: News
  fleet: Fleet
  publicGames: PublicGames
  metricsToken?: string
  /** Whether the first administrator is given the sample island. */
  startsWithSample: boolean
  publicUrl?: string
}

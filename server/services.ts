import type { Gate } from './accounts/gate'
import type { OpenSockets } from './accounts/open-sockets'
import type { Sessions } from './accounts/sessions'
import type { Background } from './background/background'
import type { Database } from './database/database'
import type { Fleet } from './fleet/fleet'
import type { PublicGames } from './guests/public-games'
import type { News } from './news'
import type { Channels } from './releases/channels'
import type { Rooms } from './sync/rooms'

/** The parts of a running studio that routes and sockets work with. */
export interface Services {
  db: Database
  sessions: Sessions
  gate: Gate
  sockets: OpenSockets
  rooms: Rooms
  channels: Channels
  background: Background
  news: News
  fleet: Fleet
  publicGames: PublicGames
  publicUrl?: string
}

import type { GameServerOptions } from './contract'
import { GameServer } from './game-server'

// The channel closes however the studio ends, a kill -9 included. Ctrl-C reaches both, and the studio decides the order.
process.on('disconnect', () => process.exit())
process.on('SIGINT', () => undefined)
process.once(
  'message',
  (options: GameServerOptions) => void new GameServer(options).listen().then((port) => process.send!(port)),
)

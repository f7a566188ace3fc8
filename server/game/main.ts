import { setTimeout as sleep } from 'node:timers/promises'
import { log } from '../log'
import type { GameServerOptions } from './contract'
import { GameServer } from './game-server'

const LAST_SAVE_MS = 5000

let server: GameServer | undefined

// The channel closes however the studio ends, a kill -9 included. Ctrl-C reaches both, and the studio decides the order.
process.on('disconnect', () => void Promise.race([server?.drain(), sleep(LAST_SAVE_MS)]).finally(() => process.exit()))
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined)
process.once('message', (options: GameServerOptions) => {
  log.level = options.logLevel
  server = new GameServer(options)
  void server.listen().then((port) => process.send!(port))
})

import { GameHost, type Seat } from '@/engine/game/host'
import { Simulation } from '@/engine/game/simulation'
import { startTicking } from '@/engine/game/ticker'
import type { ToPlaytest } from './playtest-messages'

let host: GameHost
let seat: Seat

self.onmessage = ({ data: message }: MessageEvent<ToPlaytest>) => {
  if (message.type === 'world') host.apply(message)
  else if (message.type === 'client') seat.receive(message.bytes)
  else {
    host = new GameHost(Simulation.start(message.world, message.seed))
    seat = host.join(message.playerName, { send: (bytes) => self.postMessage(bytes) }, { at: message.at })
    startTicking(() => host.tick())
  }
}

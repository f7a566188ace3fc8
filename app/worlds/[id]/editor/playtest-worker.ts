import { GameHost, type Seat } from '@/engine/game/host'
import { startTicking } from '@/engine/game/ticker'
import type { ToPlaytest } from './playtest-messages'

let host: GameHost
let seat: Seat

self.onmessage = ({ data: message }: MessageEvent<ToPlaytest>) => {
  if (message.type === 'world') host.applyWorldChange(message.change)
  else if (message.type === 'client') seat.receive(message.bytes)
  else {
    host = new GameHost(message.world, message.seed)
    seat = host.join(message.playerName, (bytes) => self.postMessage(bytes), message.at)
    startTicking(() => host.tick())
  }
}

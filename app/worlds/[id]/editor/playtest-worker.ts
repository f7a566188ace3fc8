import type { Link, Seat } from '@/engine/game/host'
import { startTicking } from '@/engine/game/ticker'
import { PlaytestHost } from '@/engine/playtest/playtest-host'
import { decodeRecording } from '@/engine/playtest/recording'
import { ReplayHost } from '@/engine/playtest/replay-host'
import type { FromPlaytest, ToPlaytest } from './playtest-messages'

const post = (message: FromPlaytest): void => self.postMessage(message)
const link: Link = { send: post }

let host: PlaytestHost | ReplayHost | undefined
let seat: Pick<Seat, 'receive'>
/** What the page sent while the first world was being compiled. */
const early: ToPlaytest[] = []

function guarded(act: () => void): void {
  try {
    act()
  } catch (error) {
    post({ failure: (error as Error).message })
  }
}

function hear(message: ToPlaytest): void {
  if (message.type === 'start' || message.type === 'replay') begin(message)
  else if (!host) early.push(message)
  else if (message.type === 'client') seat.receive(message.bytes)
  else if (message.type === 'hold') host.pace.held = message.on
  else if (host instanceof PlaytestHost) host.changeWorld(message.change)
}

function begin(message: Extract<ToPlaytest, { type: 'start' | 'replay' }>): void {
  if (message.type === 'replay') seat = host = new ReplayHost(decodeRecording(message.bytes), link)
  else {
    host = new PlaytestHost(message.world, { seed: Date.now })
    seat = host.join(message.playerName, link, { at: message.at })
  }
  early.splice(0).forEach(hear)
  startTicking(() => guarded(() => host!.tick()))
}

self.onmessage = ({ data }: MessageEvent<ToPlaytest>) => guarded(() => hear(data))

import { setTimeout as sleep } from 'node:timers/promises'
import { question } from './child'
import { PATCHES_A_SECOND, updatesOf } from './edits'
import { frames, openBareSocket, PROTOCOLS, type Line } from './wire'

export interface CrowdOrder {
  /** One for each author. */
  lines: Line[]
  seconds: number
}

const DRAIN_MS = 3000

/**
 * Scripted authors, in a process of their own. Each sends on the clock, whatever the server does, and only counts what it
 * receives. The last answer says whether every one of them was sent as much as the others wrote.
 */
export async function runCrowd() {
  const { lines, seconds } = await question<CrowdOrder>()
  const authors = lines.length
  const { hello, edit } = PROTOCOLS[lines[0].protocol]
  const count = seconds * PATCHES_A_SECOND
  const scripts = Array.from({ length: authors }, (_, author) => {
    const updates = updatesOf(author, count)
    const bytes = updates.reduce((sum, { length }) => sum + length, 0)
    return { bytes, edits: updates.map((update, index) => frames(edit(update, index + 1))) }
  })
  const sockets = []
  for (const line of lines) {
    const socket = await openBareSocket(line)
    socket.write(frames(hello()))
    sockets.push(socket)
  }
  process.send!('ready')

  await question()
  const start = performance.now()
  const gap = 1000 / PATCHES_A_SECOND / authors
  for (let turn = 0; turn < count * authors; turn++) {
    const wait = start + turn * gap - performance.now()
    if (wait > 0) await sleep(wait)
    sockets[turn % authors].resume().write(scripts[turn % authors].edits[Math.floor(turn / authors)])
  }

  const written = scripts.reduce((sum, { bytes }) => sum + bytes, 0)
  const served = sockets.map(
    (socket, author) => () => !socket.resume().destroyed && socket.bytesRead >= written - scripts[author].bytes,
  )
  const allServed = () => served.map((check) => check()).every(Boolean)
  for (const end = performance.now() + DRAIN_MS; !allServed() && performance.now() < end;) await sleep(20)
  process.send!(allServed())
}

import type { Hash } from '../../world/blobs'
import { TestPlaytest, TestReplay } from './playtest'

const VALLEY = `
  ..............................
  .f.P.i......s.....d.....w...w.
  ..............................
  ..........b...................`
const WALLED = `
  ........#.....................
  .f.P.i..#...s.....d.....w...w.
  ........#................o....
  ..........b...................`

/** Ada talks, arms herself, has a wall put in her way and fights. Ben joins late, and is killed. */
export async function recordAdventure(): Promise<{ bytes: Uint8Array; hashes: Map<number, Hash>; ticks: number }> {
  const playtest = new TestPlaytest(VALLEY)
  const hashes = new Map<number, Hash>()
  const note = () => hashes.set(playtest.tick().host.simulation.state.tick, playtest.host.simulation.hash())
  const ada = playtest.join('Ada').talkTo('Farmer').answer('I’ll see to it').say('Here I go')
  ada.walkTo('Stick').pickUp().wear('stick').ask({ type: 'invulnerable', on: true })
  note()
  // Inputs that come at a tick belong to it, so none may follow a note at once.
  playtest.tick().become(WALLED)
  ada.walkTo({ x: 20, y: 2 }).ask({ type: 'grant', effect: { type: 'give', item: 'sword', count: 1 } })
  ada.wear('sword').attack('Wolf')
  note()
  const ben = playtest.tick().join('Ben').ask({ type: 'playAs', kind: 'sheep' })
  ada.ask({ type: 'teleport', to: { x: 0, y: 0 } })
  ben.ask({ type: 'teleport', to: { x: 25, y: 1 } })
  playtest.until(() => ben.self.dead).wait(2)
  const bytes = await ada.ask({ type: 'pause', on: true }).recording()
  note()
  return { bytes, hashes, ticks: playtest.host.simulation.state.tick }
}

/** The state's hash at the end of a recording, and whether every hash along the way was the recorded one. */
export function replayToTheEnd(bytes: Uint8Array): { hash: Hash; exact: boolean } {
  const replay = new TestReplay(bytes)
  replay.seek(replay.report.replay!.ticks)
  return { hash: replay.host.simulation.hash(), exact: replay.report.replay!.differsAt === undefined }
}

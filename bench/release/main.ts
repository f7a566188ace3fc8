import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import { publishWithProgress } from '../../engine/client/publication'
import { Studio } from '../../engine/client/studio'
import { seededRandom } from '../../engine/world/random'
import { joinGame, openDraft, type ScriptPlayer } from '../../server/script-client'
import { startStudio } from '../../server/testing/studio'
import { describeMachine, median, verdict } from '../report'
import { watchTicks } from './ticks'
import { countDistinctChunks, CREATURES, populate, SIDE } from './world'

const PLAYERS = 20
const STROKES = 20
const TREES = 5
const PAUSE_MS = 500

console.log(describeMachine())
const studio = await startStudio()
const { url, token } = studio
const api = new Studio(url, token)
const random = seededRandom(2)
const players: ScriptPlayer[] = []
try {
  const recipe = { name: 'Wilds', width: SIDE, height: SIDE, template: 'hills', seed: 3, nature: true }
  const { id: world } = await api.json<{ id: string }>('POST', '/worlds', recipe)
  const draft = await openDraft({ url, token, world })
  await populate(api, world, draft)
  const chunks = await countDistinctChunks(api, world)
  console.log(
    `${chunks} chunks, no two alike; ${draft.scenery.list().length} pieces of scenery; ${CREATURES} creatures`,
  )

  const hashes = new Set<string>()
  /** As the dialog does it, from the press of its button until every player has been told. */
  async function publish(): Promise<number> {
    const start = performance.now()
    await draft.saved()
    const { version, hash } = await publishWithProgress(api, world, { channel: 'live' }, () => undefined)
    while (players.some((player) => player.version !== version)) {
      assert.ok(performance.now() - start < 60_000, 'The release did not reach every player.')
      await sleep(1)
    }
    assert.ok(!hashes.has(hash), 'The edit is not in the build.')
    hashes.add(hash)
    return performance.now() - start
  }
  // The snapshot and the checks have been made already and nobody is playing, so this is the build alone.
  const firstMs = await publish()

  for (let count = 0; count < PLAYERS; count++) players.push(await joinGame({ url, token, world, channel: 'live' }))
  const home = players[0].position
  const within = (reach: number) => ({
    x: home.x + Math.round((random() * 2 - 1) * reach),
    y: home.y + Math.round((random() * 2 - 1) * reach),
  })
  let walking = true
  const walks = players.map(async (player) => {
    for (let to = within(12); walking; to = within(12)) await Promise.all([player.walkTo(to.x, to.y), sleep(200)])
  })
  await sleep(3000)
  const stopWatching = await watchTicks(api)

  async function rounds(count: number, edit: (round: number) => Promise<unknown>): Promise<number[]> {
    const times: number[] = []
    while (times.length < count) {
      // Not a whole number of ticks, or every round would meet the next tick at the same point.
      await sleep(PAUSE_MS + random() * 100)
      await edit(times.length)
      times.push(await publish())
    }
    return times
  }
  // Every other one is where the players are.
  const strokes = await rounds(STROKES, async (round) => {
    const { x, y } = within(round % 2 ? 800 : 40)
    for (let dab = 0; dab < 10; dab++) await draft.terrain.raise({ x: x + 2 * dab, y, radius: 8, metres: 1.5 })
  })
  const trees = await rounds(TREES, () => draft.scenery.place({ kind: 'oak', ...within(800) }))
  await sleep(1500)
  const ticks = stopWatching()
  walking = false
  // A walk rejects if its connection is lost.
  await Promise.all(walks)
  await draft.close()

  const row = (times: number[]) => ({
    'median ms': Math.round(median(times)),
    'slowest ms': Math.round(Math.max(...times)),
  })
  console.table({ 'first build': row([firstMs]), 'one stroke': row(strokes), 'one tree': row(trees) })
  console.log(`Each stroke, in ms: ${strokes.map(Math.round).join(' ')}`)
  const [slowest, ratio] = [Math.max(...strokes), firstMs / median(strokes)]
  verdict(
    'every stroke goes from Publish to live in under a second',
    `${Math.round(slowest)} ms at most`,
    slowest < 1000,
  )
  verdict('that is at least 10× faster than a first build', `${ratio.toFixed(1)}× at the median`, ratio >= 10)
  verdict(
    'no tick is missed',
    `${ticks.missed} of ${ticks.count}; the longest took ${ticks.longestMs.toFixed(1)} ms, and the latest ended ${Math.round(ticks.latestMs)} ms after it was due to start`,
    ticks.missed === 0,
  )
} finally {
  await Promise.all(players.map((player) => player.close()))
  await studio.stop()
}

import { summariseProblems } from '../../engine/build/checks/problem'
import { SnapshotChecker } from '../../engine/build/checks/snapshot-checker'
import { SnapshotWriter } from '../../engine/build/snapshot-writer'
import { raisePatch } from '../../engine/draft/brushes'
import { chunksIn } from '../../engine/world/coordinates'
import { foldChunk } from '../../engine/world/fold'
import { StoredTerrain } from '../../engine/world/stored-terrain'
import { MemoryBlobs } from '../../engine/world/testing/memory-blobs'
import { writeTerrain } from '../../engine/world/write-terrain'
import { describeMachine, median, verdict } from '../report'
import { strewnWorld } from './worlds'

const ROUNDS = 15
const LOADS = [
  { side: 2048, scenery: 100_000, spawns: 0 },
  { side: 2048, scenery: 98_000, spawns: 2000 },
  { side: 8192, scenery: 100_000, spawns: 200 },
]

async function measure({ side, scenery, spawns }: (typeof LOADS)[number]) {
  const blobs = new MemoryBlobs()
  const world = await strewnWorld(blobs, side, scenery, spawns)
  const [writer, checker] = [new SnapshotWriter(), new SnapshotChecker(blobs.read)]
  async function check() {
    const hash = await writer.write(world, blobs.write)
    const [start, reads] = [performance.now(), blobs.reads.length]
    const problems = await checker.check(hash)
    return { ms: performance.now() - start, blobs: blobs.reads.length - reads, problems }
  }
  const first = await check()

  // Beside the player start, where an edit can change what can be reached anywhere.
  const [start] = world.content.spawns.values()
  const [strokes, trees]: number[][] = [[], []]
  for (let round = 0; round < ROUNDS; round++) {
    const base = await StoredTerrain.open(world.terrain, blobs.read)
    const patch = raisePatch({ x: start.x + 20, y: start.y + round, radius: 8 }, 3, base.bounds)!
    const chunk = async (key: number) => foldChunk(await base.read(key), key, [{ id: 1, stamp: 1, client: 1, patch }])
    world.terrain = await writeTerrain({ bounds: base.bounds, base, keys: chunksIn(patch.box), chunk }, blobs.write)
    strokes.push((await check()).ms)

    const tree = { kind: 'oak', x: start.x - 9, y: start.y + 2 * round, rotation: 0, scale: 1 }
    ;(world.content.scenery as Map<string, object>).set('planted', tree)
    writer.note('scenery', ['planted'])
    trees.push((await check()).ms)
  }
  return {
    side,
    scenery,
    spawns,
    found: summariseProblems(first.problems),
    'first ms': Math.round(first.ms),
    'blobs read': first.blobs,
    'stroke ms': Math.round(median(strokes)),
    'tree ms': Math.round(median(trees)),
  }
}

console.log(`${describeMachine()}; medians of ${ROUNDS} edits`)
const rows = []
for (const load of LOADS) rows.push(await measure(load))
console.table(rows)
const slowest = Math.max(...rows.filter(({ side }) => side === 2048).map((row) => row['stroke ms']))
verdict('a stroke on 2,048 × 2,048 with 100,000 objects is checked in 250 ms', `${slowest} ms`, slowest < 250)

import pg from 'pg'
import { startStudio } from '../../server/testing/studio'
import { describeMachine, median, percentile, verdict } from '../report'
import { MeasuredWorld } from './measured-world'

const SIDES = [512, 4096]
const WARM_UP_ROUNDS = 5
const ROUNDS = 40

const rounded = (value: number) => +value.toFixed(1)

console.log(`${describeMachine()}; ${ROUNDS} strokes on each world, in turn`)
const studio = await startStudio()
const db = new pg.Client({ connectionString: await studio.databaseUrl() })
try {
  await db.connect()
  const runs = []
  for (const side of SIDES) {
    const world = await MeasuredWorld.create(studio, db, side)
    const firstMs = await world.checkpoint()
    const [chunks, bytes] = [await world.countDistinctChunks(), await world.storedBytes()]
    await world.checkpoint()
    const rounds: Awaited<ReturnType<typeof world.round>>[] = []
    runs.push({ world, firstMs, chunks, bytes, idleBytes: (await world.storedBytes()) - bytes, rounds })
  }
  // In turn, so that whatever else the machine is doing falls on both alike.
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++)
    for (const { world, rounds } of runs) rounds.push(await world.round())

  const rows = []
  for (const { world, firstMs, chunks, bytes, idleBytes, rounds } of runs) {
    const [checkpoints, diffs] = (['checkpointMs', 'diffMs'] as const).map((name) =>
      rounds.slice(WARM_UP_ROUNDS).map((round) => round[name]),
    )
    rows.push({
      'distinct chunks': chunks,
      objects: world.draft.scenery.list().length,
      'first checkpoint ms': Math.round(firstMs),
      'checkpoint ms': rounded(median(checkpoints)),
      'checkpoint 90th ms': rounded(percentile(checkpoints, 0.9)),
      'diff ms': rounded(median(diffs)),
      'diff 90th ms': rounded(percentile(diffs, 0.9)),
      'world KB': Math.round(bytes / 1000),
      'KB a stroke': rounded(((await world.storedBytes()) - bytes) / rounds.length / 1000),
      'new chunks a stroke': rounded(rounds.reduce((sum, { newChunks }) => sum + newChunks, 0) / rounds.length),
      'untouched chunks stored again': rounds.reduce((sum, { copiedChunks }) => sum + copiedChunks, 0),
      'bytes with no edit': idleBytes,
    })
    await world.draft.close()
  }
  const [small, large] = rows
  const names = Object.keys(small) as (keyof typeof small)[]
  console.table(Object.fromEntries(names.map((name) => [name, { [SIDES[0]]: small[name], [SIDES[1]]: large[name] }])))
  for (const name of ['checkpoint', 'diff'] as const) {
    const ratio = large[`${name} ms`] / small[`${name} ms`]
    verdict(`a ${name} on 4,096 × 4,096 is within 2× of 512 × 512`, `${ratio.toFixed(2)}×`, ratio <= 2)
  }
  const again = rows.reduce((sum, row) => sum + row['untouched chunks stored again'] + row['bytes with no edit'], 0)
  const growth = large['KB a stroke'] / small['KB a stroke']
  verdict(
    'no terrain is stored twice',
    `${again} copies; 64× the terrain adds ${growth.toFixed(2)}× the bytes for a stroke`,
    again === 0 && growth <= 2,
  )
} finally {
  await db.end()
  await studio.stop()
}

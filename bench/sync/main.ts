import pg from 'pg'
import { startEmbeddedPostgres } from '../../server/database/embedded-postgres'
import { embeddedPostgresOf, makeDataFolder, removeDataFolder } from '../../server/testing/studio-process'
import { describeMachine, verdict } from '../report'
import { age, measureAged } from './ageing'
import type { Contender, StartContender } from './contender'
import { runCrowd } from './crowd'
import { runHocuspocus, startHocuspocus } from './hocuspocus'
import { measureLoad, type Load, type LoadPlan } from './load'
import { startWorldloom } from './worldloom'

const CONTENDERS = { Worldloom: startWorldloom, Hocuspocus: startHocuspocus }
const GOAL = { authors: 50, seconds: 30 }
const LADDER = { step: 25, seconds: 12, limitMs: 100 }
const STROKES = { young: 1000, old: 100_000 }
/** Hocuspocus has no bake, so it loads and stores every patch so far for each client. It gets as far as it can in this time. */
const HOCUSPOCUS_AGEING_SECONDS = 30

let databases = 0

/** A new server on a new database of the one Postgres. */
async function withServer<T>(postgres: Postgres, start: StartContender, work: (server: Contender) => Promise<T>) {
  const name = `bench_${++databases}`
  const admin = new pg.Client(postgres.url)
  await admin.connect()
  await admin.query(`CREATE DATABASE ${name}`)
  const server = await start(Object.assign(new URL(postgres.url), { pathname: name }).href)
  try {
    return await work(server)
  } finally {
    await server.stop()
    await admin.query(`DROP DATABASE ${name} WITH (FORCE)`)
    await admin.end()
  }
}

type Postgres = { url: string; pid: number }

const loadOf = (postgres: Postgres, start: StartContender, plan: LoadPlan) =>
  withServer(postgres, start, (server) => measureLoad(server, postgres.pid, plan))

const ms = (value?: number) => value && +value.toFixed(1)
const rowOf = (load: Load) => ({
  authors: load.authors,
  'peer median ms': ms(load.peerMedian),
  'peer 95th ms': ms(load.peer95),
  'saved 95th ms': ms(load.saved95),
  'saved worst ms': ms(load.savedWorst),
  'CPU %': Math.round(load.cpu * 100),
  'Postgres %': Math.round(load.postgresCpu * 100),
  MB: Math.round(load.megabytes),
  'all served': load.allServed,
})

const holds = ({ allServed, peer95, saved95 = 0 }: Load) => allServed && Math.max(peer95, saved95) < LADDER.limitMs

async function delay(postgres: Postgres) {
  const ours = await loadOf(postgres, startWorldloom, GOAL)
  const theirs = await loadOf(postgres, startHocuspocus, GOAL)
  const editors = await loadOf(postgres, startWorldloom, { ...GOAL, editors: true })
  console.table({ Worldloom: rowOf(ours), Hocuspocus: rowOf(theirs), 'Worldloom, editors': rowOf(editors) })
  for (const [clients, { allServed, peer95, saved95 }] of Object.entries({ 'like clients': ours, editors })) {
    verdict(
      `with ${clients}, the 95th-percentile delay to a peer is at most half of Hocuspocus’s, or under 5 ms`,
      `${ms(peer95)} ms against ${ms(theirs.peer95)}`,
      allServed && (peer95 <= theirs.peer95 / 2 || peer95 < 5),
    )
    verdict(
      `with ${clients}, the delay to “saved” is under 100 ms`,
      `${ms(saved95)} ms at the 95th percentile`,
      saved95! < 100,
    )
  }
}

/** Doubles the authors until the server no longer holds them, and then halves the gap. */
async function capacity(postgres: Postgres) {
  for (const [name, start] of Object.entries(CONTENDERS)) {
    const loads: Load[] = []
    let [held, failed] = [0, Infinity]
    while (failed - held > LADDER.step) {
      const middle = Math.round((held + failed) / 2 / LADDER.step) * LADDER.step
      const load = await loadOf(postgres, start, {
        authors: Math.min(middle, 2 * held || GOAL.authors),
        seconds: LADDER.seconds,
      })
      loads.push(load)
      if (holds(load)) held = load.authors
      else failed = load.authors
    }
    console.table(loads.sort((a, b) => a.authors - b.authors).map(rowOf))
    console.log(`${name} holds ${held} authors under ${LADDER.limitMs} ms, and not ${failed}.`)
  }
}

async function ageing(postgres: Postgres) {
  const run = (start: StartContender, seconds: number) =>
    withServer(postgres, start, async (server) => {
      const young = { strokes: await age(server, 0, STROKES.young, Infinity), ...(await measureAged(server)) }
      const old = { strokes: await age(server, STROKES.young, STROKES.old, seconds), ...(await measureAged(server)) }
      return [young, old]
    })
  const ours = await run(startWorldloom, Infinity)
  const theirs = await run(startHocuspocus, HOCUSPOCUS_AGEING_SECONDS)
  const rows = (server: string, ages: typeof ours) =>
    ages.map(({ strokes, document, stored, openMs, coldMs }) => ({
      server,
      strokes,
      'document KB': Math.round(document / 1000),
      'stored KB': Math.round(stored / 1000),
      'opens in ms': ms(openMs),
      'after a restart': ms(coldMs),
    }))
  console.table([...rows('Worldloom', ours), ...rows('Hocuspocus', theirs)])
  const [young, old] = ours
  const [warm, cold] = [old.openMs / young.openMs, old.coldMs / young.coldMs]
  verdict(
    'after 100,000 strokes the document is under 1 MB',
    `${Math.round(old.document / 1000)} KB`,
    old.document < 1e6,
  )
  verdict(
    'it opens within 2× of the time after 1,000',
    `${warm.toFixed(2)}×, and ${cold.toFixed(2)}× after a restart`,
    Math.max(warm, cold) <= 2,
  )
}

const PARTS = { delay, capacity, ageing }

async function main(names: string[]) {
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name))
  if (unknown) throw new Error(`There is no part “${unknown}”. Choose from: ${Object.keys(PARTS).join(', ')}.`)
  console.log(describeMachine())
  const folder = await makeDataFolder()
  const running = await startEmbeddedPostgres(folder)
  try {
    const postgres = (await embeddedPostgresOf(folder))!
    for (const [name, part] of Object.entries(PARTS))
      if (names.length === 0 || names.includes(name)) await part(postgres)
  } finally {
    await running.stop()
    await removeDataFolder(folder)
  }
}

const [role] = process.argv.slice(2)
await (role === 'crowd' ? runCrowd() : role === 'hocuspocus' ? runHocuspocus() : main(process.argv.slice(2)))

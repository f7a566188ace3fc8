import { parseArgs } from 'node:util'
import { z } from 'zod'
import { kindsFor } from '../../server/testing/faults/faults'
import { runFaults } from '../../server/testing/faults/harness'
import { describeMachine, verdict } from '../report'

const text = { type: 'string' } as const
const { values } = parseArgs({ options: { seed: text, faults: text, nodes: text, only: text } })
const count = z.coerce.number().int().positive()
const given = z
  .object({ seed: count.default(1), faults: count.default(200), nodes: count.default(1), only: z.string().default('') })
  .safeParse(values)
const kinds = given.data ? kindsFor(given.data.nodes).filter((kind) => kind.includes(given.data.only)) : []
if (!given.data || kinds.length === 0) {
  console.error('--seed, --faults and --nodes take a whole number above 0, and --only a part of a fault’s name.')
  process.exit(1)
}
const { seed, faults, nodes } = given.data

// The studios are in process groups of their own, so the harness has to end them.
const interruption = new AbortController()
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => interruption.abort())

console.log(`${describeMachine()}\nSeed ${seed}, ${faults} faults, ${nodes} ${nodes > 1 ? 'nodes' : 'node'}\n`)
const began = Date.now()
let done = 0
const { struck, edits, authors, releases, failure } = await runFaults({
  seed,
  faults,
  nodes,
  kinds,
  signal: interruption.signal,
  onStruck: (kind, ms) => console.log(`${String(++done).padStart(4)}  ${kind} (${(ms / 1000).toFixed(1)} s)`),
})

console.log('\nstruck')
for (const kind of kinds) console.log(`${String(struck[kind] ?? 0).padStart(6)}  ${kind}`)
console.log(`\n${edits.made} edits were made, and ${edits.saved} reported saved. ${releases} releases were published.`)
console.log(
  `Of ${authors.joined} authors, ${authors.vanished} never came back. It took ${Math.round((Date.now() - began) / 1000)} s.\n`,
)
if (failure) console.log(`${failure.log}\n`)
const met = !failure && done === faults
verdict(
  `nothing lost, doubled or apart through ${faults} faults`,
  failure ? `at “${failure.during}”: ${failure.message}` : `${done} survived`,
  met,
)
process.exit(met ? 0 : 1)

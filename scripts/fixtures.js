// Adds this release's set of stored formats to server/fixtures. It is made with the tests' own helpers, so vitest runs it.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { startVitest } from 'vitest/node'
import { ROOT } from './run.js'
import { buildAll } from './steps.js'

const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
if (existsSync(join(ROOT, 'server', 'fixtures', version))) {
  console.error(`server/fixtures/${version} is there already, and a set is never replaced. Raise the version first.`)
  process.exit(1)
}
await buildAll()
const options = { config: false, root: ROOT, watch: false, testTimeout: 300_000 }
await startVitest('test', [], { ...options, include: ['server/fixtures/testing/make-set.ts'] })

import { execFile } from 'node:child_process'
import { constants, setPriority } from 'node:os'
import { promisify } from 'node:util'
import { ensureChromium } from './chromium.js'
import { runTool } from './run.js'
import { buildAll } from './steps.js'

const STAGES = {
  lint() {
    runTool('eslint/bin/eslint.js', ['--max-warnings=0', '.'])
    runTool('prettier/bin/prettier.cjs', ['--check', '--log-level=warn', '.'])
  },
  types: () => runTool('typescript/bin/tsc', []),
  unit: () => runTool('vitest/vitest.mjs', ['run', '--config', 'scripts/vitest.config.js', '--project', 'unit']),
  integration: () =>
    runTool('vitest/vitest.mjs', ['run', '--config', 'scripts/vitest.config.js', '--project', 'integration']),
  async browser() {
    const env = { CHROMIUM_PATH: await ensureChromium() }
    runTool('@playwright/test/cli.js', ['test', '--config', 'e2e/playwright.config.ts'], { env })
  },
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES)
const unknown = chosen.find((name) => !Object.hasOwn(STAGES, name))
if (unknown) {
  console.error(`There is no stage “${unknown}”. Choose from: ${Object.keys(STAGES).join(', ')}.`)
  process.exit(1)
}

/** Runs stages on whatever the others leave of the cores. Resolves with an error if they fail. */
function runMeanwhile(names) {
  const running = promisify(execFile)(process.execPath, [process.argv[1], ...names], { maxBuffer: 2 ** 28 })
  setPriority(running.child.pid, constants.priority.PRIORITY_LOW)
  process.on('exit', () => running.child.kill())
  return running.then(
    () => undefined,
    (error) => error,
  )
}

await buildAll()
const checks = chosen.filter((name) => name === 'lint' || name === 'types')
const tests = chosen.filter((name) => !checks.includes(name))
const checking = checks.length > 0 && tests.length > 0 ? runMeanwhile(checks) : undefined
for (const name of checking ? tests : chosen) {
  console.error(`\n── ${name}`)
  await STAGES[name]()
}
const failure = await checking
if (failure) {
  console.error(`${failure.stdout}${failure.stderr}`)
  process.exit(1)
}
if (checking) console.error(`\n── ${checks.join(' and ')}: no faults`)

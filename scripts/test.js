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

await buildAll()
for (const name of chosen) {
  console.error(`\n── ${name}`)
  await STAGES[name]()
}

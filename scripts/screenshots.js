import { ensureChromium } from './chromium.js'
import { runTool } from './run.js'
import { buildAll } from './steps.js'

await buildAll()
const env = { CHROMIUM_PATH: await ensureChromium() }
runTool('@playwright/test/cli.js', ['test', '--config', 'e2e/screenshots/playwright.config.ts'], { env })

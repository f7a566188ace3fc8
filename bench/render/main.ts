import { chromium } from '@playwright/test'
import { CHROMIUM_FLAGS } from '../../e2e/support/chromium-flags'
import { describeMachine } from '../report'
import { benchCrowdedView } from './crowded'
import { benchStreaming } from './streaming'

const PARTS = { crowded: benchCrowdedView, streaming: benchStreaming }

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM_PATH, args: CHROMIUM_FLAGS })
console.log(`${describeMachine()}, Chromium ${browser.version()} with software WebGL (no GPU)`)
try {
  for (const [name, run] of Object.entries(PARTS)) if ((process.argv[2] ?? name) === name) await run(browser)
} finally {
  await browser.close()
}

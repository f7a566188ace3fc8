import { defineConfig } from '@playwright/test'
import { CHROMIUM_FLAGS } from './support/chromium-flags'

const LONGEST = 'whole-loop.spec.ts'

export default defineConfig({
  testDir: '.',
  outputDir: '../test-results',
  workers: 2,
  // The longest goes first, or it would end alone with a core to spare.
  projects: [
    { name: 'whole loop', testMatch: LONGEST },
    { name: 'features', testIgnore: LONGEST },
  ],
  timeout: 420_000,
  expect: { timeout: 45_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 600 },
    // A quarter of the pixels: drawing them in software is most of what these tests cost.
    deviceScaleFactor: 0.5,
    actionTimeout: 60_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: process.env.CHROMIUM_PATH,
      // Otherwise the panels, too, are drawn through software WebGL, at several times the cost of the world.
      args: [...CHROMIUM_FLAGS, '--disable-gpu-compositing'],
    },
  },
})

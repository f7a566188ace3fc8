import { defineConfig } from '@playwright/test'
import { CHROMIUM_FLAGS } from './support/chromium-flags'

export default defineConfig({
  testDir: '.',
  outputDir: '../test-results',
  // Software WebGL takes every core that there is.
  workers: 1,
  timeout: 420_000,
  expect: { timeout: 45_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 600 },
    // A quarter of the pixels: drawing them in software is most of what these tests cost.
    deviceScaleFactor: 0.5,
    actionTimeout: 60_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: process.env.CHROMIUM_PATH, args: CHROMIUM_FLAGS },
  },
})

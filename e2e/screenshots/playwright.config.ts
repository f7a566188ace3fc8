import { defineConfig } from '@playwright/test'
import tests from '../playwright.config'

export default defineConfig({
  ...tests,
  outputDir: '../../test-results',
  projects: [{ name: 'screenshots', testMatch: 'pictures.ts' }],
  use: { ...tests.use, viewport: { width: 1280, height: 720 }, deviceScaleFactor: 1 },
})

import { defineConfig } from 'vitest/config'
import { BaseSequencer } from 'vitest/node'
import { ROOT } from './run.js'

/** The install test takes minutes, so nothing would be left to run beside it if it came last. */
class LongestFirst extends BaseSequencer {
  async sort(files) {
    const isLong = ({ moduleId }) => Number(moduleId.endsWith('install.test.ts'))
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a))
  }
}

export default defineConfig({
  root: ROOT,
  test: {
    maxWorkers: 2,
    sequence: { sequencer: LongestFirst },
    projects: [
      {
        root: ROOT,
        resolve: { alias: { '@': ROOT } },
        test: { name: 'unit', isolate: false, include: ['{engine,app}/**/*.test.ts'], testTimeout: 60_000 },
      },
      {
        root: ROOT,
        test: {
          name: 'integration',
          isolate: false,
          globalSetup: 'server/testing/global-studio.ts',
          include: ['server/**/*.test.ts'],
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
    ],
  },
})

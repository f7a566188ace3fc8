import { defineConfig } from 'vitest/config'
import { ROOT } from './run.js'

export default defineConfig({
  root: ROOT,
  test: {
    maxWorkers: 2,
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
          include: ['server/**/*.test.ts'],
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
    ],
  },
})

import { buildAll } from './steps.js'

await buildAll()
// In this process, so that there is no wrapper for a signal to get lost in.
process.argv.splice(2, 0, 'start')
await import('../dist/cli.js')

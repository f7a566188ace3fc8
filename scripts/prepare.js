import { buildServer } from './steps.js'

// After a plain `npm install`, so that `worldloom/client` and the command line work at once.
if (!process.env.WORLDLOOM_SKIP_PREPARE) await buildServer()

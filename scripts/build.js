import { buildAll } from './steps.js'

await buildAll()

import { buildPages, buildServer } from './steps.js'

// npm runs this after a plain `npm install`, before it packs, and when it installs from a git URL.
if (!process.env.WORLDLOOM_SKIP_PREPARE) {
  await buildServer()
  await buildPages()
}

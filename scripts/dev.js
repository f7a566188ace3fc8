import { fork } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './run.js'
import { generateDatabaseClient, install, SERVER_BUNDLE, writeResponseSchemas } from './steps.js'

await install()
await generateDatabaseClient()
// What is in `dist/` is about to differ from what the last build recorded.
rmSync(join(ROOT, 'dist', '.stamp'), { force: true })
await writeResponseSchemas()

let studio
let running = ''

async function stopStudio() {
  if (!studio || studio.exitCode !== null || studio.signalCode !== null) return
  studio.kill('SIGTERM')
  await once(studio, 'exit')
}

/** Next reloads the pages by itself. The studio is started again only when its own code comes out different. */
async function restartIfChanged({ errors, outputFiles }) {
  const built = outputFiles.map(({ hash }) => hash).join()
  if (errors.length > 0 || built === running) return
  running = built
  await stopStudio()
  mkdirSync(join(ROOT, 'dist'), { recursive: true })
  for (const { path, contents } of outputFiles) writeFileSync(path, contents)
  studio = fork(join(ROOT, 'dist', 'cli.js'), ['start', '--dev'])
}

const { context } = await import('esbuild')
const plugin = { name: 'restart', setup: (build) => build.onEnd(restartIfChanged) }
const watcher = await context({ ...SERVER_BUNDLE, write: false, plugins: [plugin] })
await watcher.watch()

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stopStudio().then(() => process.exit()))

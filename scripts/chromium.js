import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { ROOT, run } from './run.js'

// The shell comes first: the whole browser spends over a second on the window of each visitor, which nobody sees.
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']

function findOnPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((file) => existsSync(file))
}

/** The path of a Chromium: the one that `CHROMIUM_PATH` names, one on PATH, or one that is installed now. */
export async function ensureChromium() {
  const named = process.env.CHROMIUM_PATH
  if (named && !existsSync(named)) throw new Error(`CHROMIUM_PATH is ${named}, and there is no such file.`)
  const playwrights = (await import('@playwright/test')).chromium.executablePath()
  const found = named || findOnPath(NAMES) || (existsSync(playwrights) && playwrights)
  if (found) return found

  console.error('Installing Chromium…')
  if (process.getuid?.() === 0 && findOnPath(['apt-get'])) {
    const env = { DEBIAN_FRONTEND: 'noninteractive' }
    run('apt-get', ['update'], { quiet: true, env })
    spawnSync('apt-get', ['install', '-y', '--no-install-recommends', 'chromium'], { env: { ...process.env, ...env } })
    const installed = findOnPath(NAMES)
    if (installed) return installed
  }
  run(process.execPath, [join(ROOT, 'node_modules/@playwright/test/cli.js'), 'install', 'chromium'])
  return playwrights
}

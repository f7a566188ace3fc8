import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { writeClientTypes } from './client-types.js'
import { ROOT, run, runTool } from './run.js'
import { makeIfStale } from './stale.js'

const quiet = true

/** Whether npm's own record of `node_modules` has every package of the lockfile that this platform needs. */
function isInstalled() {
  const record = join(ROOT, 'node_modules', '.package-lock.json')
  if (!existsSync(record)) return false
  const [wanted, present] = [join(ROOT, 'package-lock.json'), record].map(
    (file) => JSON.parse(readFileSync(file, 'utf8')).packages,
  )
  return Object.entries(wanted).every(([path, { version, optional, peer }]) =>
    present[path] ? present[path].version === version : path === '' || optional || peer,
  )
}

export async function install() {
  const [major, minor] = process.versions.node.split('.').map(Number)
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`Worldloom needs Node 20.19 or later, and this is ${process.versions.node}.`)
    process.exit(1)
  }
  if (isInstalled()) return
  rmSync(join(ROOT, 'node_modules', '.installed'), { force: true })
  const step = { stamp: 'node_modules/.installed', inputs: ['package-lock.json'], message: 'Installing packages' }
  // The caller holds the build's lock and builds next, so npm's own `prepare` step must not.
  await makeIfStale(step, () => run('npm', ['ci', '--include=dev'], { quiet, env: { WORLDLOOM_SKIP_PREPARE: '1' } }))
}

export function generateDatabaseClient() {
  const step = {
    stamp: 'server/database/generated/.stamp',
    inputs: ['prisma/schema.prisma', 'package-lock.json'],
    message: 'Generating the database client',
  }
  return makeIfStale(step, () => runTool('prisma/build/index.js', ['generate'], { quiet }))
}

export const SERVER_BUNDLE = {
  absWorkingDir: ROOT,
  entryPoints: {
    cli: 'server/cli.ts',
    client: 'server/script-client.ts',
    worker: 'server/background/worker.ts',
    'game-server': 'server/game/main.ts',
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  format: 'esm',
  logLevel: 'warning',
}

export async function buildServer() {
  await generateDatabaseClient()
  const inputs = ['engine', 'server', 'prisma', 'scripts', 'package-lock.json']
  await makeIfStale({ stamp: 'dist/.stamp', inputs, message: 'Building the server' }, async () => {
    rmSync(join(ROOT, 'dist'), { recursive: true, force: true })
    await (await import('esbuild')).build(SERVER_BUNDLE)
    writeClientTypes()
    await writeResponseSchemas()
  })
}

export async function writeResponseSchemas() {
  const { responseSchemas } = await import('./response-schemas.js')
  mkdirSync(join(ROOT, 'dist'), { recursive: true })
  writeFileSync(join(ROOT, 'dist', 'responses.json'), JSON.stringify(responseSchemas()))
}

export function buildPages() {
  const inputs = ['app', 'engine', 'public', 'next.config.js', 'package-lock.json']
  const step = { stamp: '.next/.stamp', inputs, message: 'Building the pages, which takes about a minute' }
  // The same source gives the same name wherever it is built, so nodes that were built apart count as one version.
  return makeIfStale(step, (fingerprint) => {
    const env = { NODE_ENV: 'production', NEXT_PUBLIC_BUILD: fingerprint.slice(0, 16) }
    return runTool('next/dist/bin/next', ['build'], { quiet, env })
  })
}

export async function buildAll() {
  await install()
  await buildServer()
  await buildPages()
}

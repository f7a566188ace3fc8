import { spawnSync } from 'node:child_process'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = dirname(dirname(fileURLToPath(import.meta.url)))

const QUIET_TOOLS = {
  NEXT_TELEMETRY_DISABLED: '1',
  CHECKPOINT_DISABLE: '1',
  // Generating the client needs no schema engine, and naming any executable keeps Prisma from downloading one.
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
}

/** Runs a program in the project's root, and ends this one if it fails. With `quiet`, its output shows only then. */
export function run(command, args, { quiet = false, env = {} } = {}) {
  const result = spawnSync(command, args, {
    cwd: ROOT,
    stdio: quiet ? ['ignore', 'pipe', 'pipe'] : 'inherit',
    maxBuffer: 2 ** 28,
    shell: process.platform === 'win32' && command === 'npm',
    env: { ...process.env, ...QUIET_TOOLS, ...env },
  })
  if (result.status === 0) return
  if (result.signal === 'SIGINT') process.exit(130)
  console.error(`${result.stdout ?? ''}${result.stderr ?? ''}${result.error?.message ?? ''}`)
  console.error(`This failed: ${command} ${args.join(' ')}`)
  process.exit(result.status ?? 1)
}

/** Runs a script from `node_modules`. */
export function runTool(script, args, options) {
  run(process.execPath, [join(ROOT, 'node_modules', script), ...args], options)
}

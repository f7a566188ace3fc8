import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { PACKAGE_ROOT } from '../package-root'

export const CLI = join(PACKAGE_ROOT, 'dist', 'cli.js')

/** Runs `worldloom` to its end, with none of this machine's settings. */
export function runCli(args: string[], env: Record<string, string> = {}) {
  return new Promise<{ code: number; stdout: string; stderr: string }>((resolve) =>
    execFile(process.execPath, [CLI, ...args], { env: env as NodeJS.ProcessEnv }, (error, stdout, stderr) =>
      resolve({ code: error ? Number(error.code ?? 1) : 0, stdout, stderr }),
    ),
  )
}

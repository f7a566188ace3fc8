import { execFileSync, spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { chmod, mkdtemp, readFile, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { PACKAGE_ROOT } from '../package-root'

const SETTINGS = /^(PORT|HOST|DATABASE_URL|REDIS_URL|WORLDLOOM_.*)$/

/** One run of `worldloom start`, at the head of a process group of its own, as in a terminal. */
export interface StudioProcess {
  pid: number
  /** Standard output and standard error so far. */
  output(): string
  /** Rejects, with the output, if it exits first. */
  ready(): Promise<{ url: string; setupUrl?: string }>
  /** Resolves with the exit code, when the game server has gone too. */
  exited: Promise<number | null>
  kill(signal: NodeJS.Signals): Promise<number | null>
}

/** None of this machine's own settings reach it. `command` is the installed `worldloom`, if it is not this checkout's. */
export function launchStudio(
  settings: Record<string, string>,
  command = join(PACKAGE_ROOT, 'dist', 'cli.js'),
): StudioProcess {
  const inherited = Object.entries(process.env).filter(([name]) => !SETTINGS.test(name))
  const child = spawn(process.execPath, [command, 'start'], {
    env: { ...(Object.fromEntries(inherited) as NodeJS.ProcessEnv), PORT: '0', WORLDLOOM_SAMPLE: 'off', ...settings },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: true,
  })
  // A test run that is cut short must not leave it behind.
  const stopWithParent = (): void => void child.kill('SIGTERM')
  process.once('exit', stopWithParent)
  const exited = new Promise<number | null>((resolve) => child.once('close', resolve))
  void exited.then(() => process.off('exit', stopWithParent))

  let output = ''
  const announced = new Promise<{ url: string; setupUrl?: string }>((resolve) => {
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (text: string) => {
        output += text
        const url = /is running at (\S+)\n/.exec(output)?.[1]
        if (url) resolve({ url, setupUrl: /(\S+\/join\/\S+)\n/.exec(output)?.[1] })
      })
  })
  const failed = async (): Promise<never> => {
    const code = await exited
    throw new Error(`The studio exited with ${code} before it was ready:\n${output}`)
  }
  return {
    pid: child.pid!,
    output: () => output,
    ready: () => Promise.race([announced, failed()]),
    exited,
    kill: (signal) => (child.kill(signal), exited),
  }
}

/** From `/proc` where there is one, since a bare container has no `pgrep`. */
export async function childrenOf(pid: number): Promise<number[]> {
  const list = await readFile(`/proc/${pid}/task/${pid}/children`, 'utf8').catch(() =>
    execFileSync('pgrep', ['-P', String(pid)], { encoding: 'utf8' }),
  )
  return list.match(/\d+/g)?.map(Number) ?? []
}

export async function makeDataFolder(): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'worldloom-'))
  // Under root, Postgres may run as another user.
  await chmod(folder, 0o755)
  return folder
}

export async function embeddedPostgresOf(dataFolder: string): Promise<{ pid: number; url: string } | undefined> {
  const pidFile = join(dataFolder, 'postgres', 'data', 'postmaster.pid')
  const [pid, , , port] = (await readFile(pidFile, 'utf8').catch(() => '')).split('\n')
  if (!port) return undefined
  const password = await readFile(join(dataFolder, 'postgres', 'password'), 'utf8')
  return { pid: Number(pid), url: `postgres://worldloom:${password}@127.0.0.1:${port}/postgres` }
}

/** SIGQUIT stops Postgres with no checkpoint, so its next start recovers as after a crash. */
async function crashEmbeddedPostgres(dataFolder: string): Promise<void> {
  const postgres = await embeddedPostgresOf(dataFolder)
  if (!postgres) return
  process.kill(postgres.pid, 'SIGQUIT')
  while (existsSync(join(dataFolder, 'postgres', 'data', 'postmaster.pid'))) await sleep(20)
}

export async function removeDataFolder(dataFolder: string): Promise<void> {
  await crashEmbeddedPostgres(dataFolder)
  await rm(dataFolder, { recursive: true, force: true })
}

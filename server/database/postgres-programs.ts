import { execFile } from 'node:child_process'
import { chown, readdir, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { OperatorError } from '../operator-error'
import type { PostgresInstall } from './find-postgres'

const execute = promisify(execFile)
const NOBODY = 65534

export interface PostgresPrograms {
  run(program: 'initdb' | 'pg_ctl', args: string[]): Promise<void>
  /** Makes a file or folder theirs to use. */
  hand(path: string): Promise<void>
}

/** A way to run a program as someone other than root. */
interface Runner {
  wrapper: string[]
  /** The user that Node starts it as. */
  uid?: number
  /** The user who must own its files. */
  owner?: number
}

/** Postgres refuses to run as root, and the data folder or the programs may be where only root can go. */
export async function postgresPrograms(folder: string, install: PostgresInstall): Promise<PostgresPrograms> {
  const pathOf = (program: string): string => join(install.folder, program)
  const folderOwner = (await stat(folder)).uid
  const runner: Runner =
    process.getuid?.() === 0 ? await runnerForRoot(folder, folderOwner, pathOf('postgres')) : { wrapper: [] }
  const hand = async (path: string): Promise<void> => {
    if (runner.owner !== undefined) await chown(path, runner.owner, runner.owner)
  }
  if (runner.owner !== undefined && runner.owner !== folderOwner)
    for (const name of [...(await readdir(folder, { recursive: true })), '.']) await hand(join(folder, name))
  return { run: (program, args) => runWith(runner, [pathOf(program), ...args], folder), hand }
}

/**
 * A user namespace makes root look like someone else while it can still enter its own folders. Where namespaces are
 * forbidden, as in most containers, it runs as `nobody`, if need be with the one right to pass closed folders.
 */
async function runnerForRoot(folder: string, folderOwner: number, program: string): Promise<Runner> {
  const owner = folderOwner || NOBODY
  const keeping = (right: string): Runner => ({
    owner,
    wrapper: [
      'setpriv',
      `--reuid=${owner}`,
      `--regid=${owner}`,
      '--clear-groups',
      '--securebits=+no_setuid_fixup',
      `--inh-caps=+${right}`,
      `--ambient-caps=+${right}`,
    ],
  })
  const runners: Runner[] = [
    ...(folderOwner === 0 ? [{ wrapper: ['unshare', '--user', '--map-user=1000', '--map-group=1000'] }] : []),
    { owner, uid: owner, wrapper: [] },
    keeping('dac_read_search'),
    // Docker withholds the narrower right above.
    keeping('dac_override'),
  ]
  // `initdb` also needs its user to have a name.
  const reachesBoth = ['/bin/sh', '-c', 'test -e "$0" && test -x "$1" && id -un', folder, program]
  for (const runner of runners)
    if (
      await runWith(runner, reachesBoth, folder).then(
        () => true,
        () => false,
      )
    )
      return runner
  throw new OperatorError(
    `Postgres cannot run as root, and no other user can reach ${folder} and ${program}. Start Worldloom as an ordinary user, or set DATABASE_URL.`,
  )
}

async function runWith({ wrapper, uid }: Runner, command: string[], cwd: string): Promise<void> {
  const [file, ...args] = [...wrapper, ...command]
  await execute(file, args, { uid, gid: uid, cwd, env: { ...process.env, LC_ALL: 'C' } })
}

import { mkdir, readFile, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { newSecret } from '../accounts/secrets'
import { messageOf, OperatorError } from '../operator-error'
import { DiskPlayers } from './disk-players'

export interface GameFolder {
  players: DiskPlayers
  /** Signs guests' passes. Without it nobody could come back as who they were. */
  secret: string
  close(): Promise<void>
}

function isRunning(pid: number): boolean {
  try {
    // In a container, each start has the same id as the last.
    return pid > 0 && pid !== process.pid && process.kill(pid, 0)
  } catch {
    return false
  }
}

/** Two servers that shared one would overwrite each other's players. */
export async function openGameFolder(folder: string): Promise<GameFolder> {
  const [lock, secretFile] = [join(folder, 'server.pid'), join(folder, 'secret')]
  const holder = Number(await readFile(lock, 'utf8').catch(() => ''))
  if (isRunning(holder))
    throw new OperatorError(
      `Process ${holder} keeps its players in ${folder}. Give this server another --name, or if that is no game server, remove ${lock}.`,
    )
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 })
    await writeFile(lock, String(process.pid))
    const kept = await readFile(secretFile, 'utf8').catch((error: NodeJS.ErrnoException) =>
      error.code === 'ENOENT' ? '' : Promise.reject(error),
    )
    const secret = kept.trim() || newSecret()
    if (!kept.trim()) await writeFile(secretFile, secret, { mode: 0o600, flush: true })
    const players = await DiskPlayers.open(join(folder, 'players.ndjson'))
    return { players, secret, close: () => rm(lock, { force: true }) }
  } catch (error) {
    if (error instanceof OperatorError) throw error
    throw new OperatorError(
      `Cannot keep players in ${folder}: ${messageOf(error)}. Set WORLDLOOM_DATA to another folder.`,
    )
  }
}

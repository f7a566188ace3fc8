import { open, rename, rm, stat, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { randomId } from '../../engine/world/ids'
import { withSharedDatabase } from '../backup/reach-database'
import { describeCounts } from '../backup/studio-rows'
import { takeBackup } from '../backup/take-backup'
import { messageOf, OperatorError } from '../operator-error'
import { readSettings } from '../settings'
import { untilInterrupted } from './interruption'

export async function backup(file: string): Promise<void> {
  const settings = readSettings(process.env)
  const unfinished = `${file}.${randomId()}.unfinished`
  try {
    if ((await stat(file).catch(() => undefined))?.isFile() === false) throw new Error('it is not a plain file')
    const write = (bytes: AsyncIterable<Buffer>): Promise<void> =>
      writeFile(unfinished, bytes, { flag: 'wx', mode: 0o600, flush: true })
    const counts = await withSharedDatabase(settings, (client) => untilInterrupted(client, takeBackup(client, write)))
    await rename(unfinished, file)
    await flushFolder(dirname(file))
    console.log(`Backed up ${describeCounts(counts)} to ${file} (${((await stat(file)).size / 1e6).toFixed(1)} MB).`)
  } catch (error) {
    await rm(unfinished, { force: true }).catch(() => undefined)
    if (error instanceof OperatorError) throw error
    const noFolder = (error as NodeJS.ErrnoException).code === 'ENOENT'
    throw new OperatorError(`Cannot back up to ${file}: ${noFolder ? 'there is no such folder' : messageOf(error)}.`)
  }
}

/** So that the new name outlasts a power cut. Not every system can. */
async function flushFolder(folder: string): Promise<void> {
  const handle = await open(folder).catch(() => undefined)
  await handle?.sync().catch(() => undefined)
  await handle?.close()
}

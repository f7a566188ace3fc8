import { open } from 'node:fs/promises'
import { FormatError } from '../../engine/world/binary'
import { checkBackup, decodeBackup } from '../backup/backup-file'
import type { ReadAt } from '../backup/frames'
import { withOwnDatabase } from '../backup/reach-database'
import { requireKnownMigrations, restoreBackup } from '../backup/restore-backup'
import { describeCounts } from '../backup/studio-rows'
import { cannotRead, messageOf, OperatorError } from '../operator-error'
import { readSettings } from '../settings'
import { untilInterrupted } from './interruption'

export async function restore(file: string): Promise<void> {
  const settings = readSettings(process.env)
  const handle = await open(file).catch(cannotRead(file))
  const readAt: ReadAt = async (position, length) => {
    const { buffer, bytesRead } = await handle
      .read(Buffer.allocUnsafe(length), 0, length, position)
      .catch(cannotRead(file))
    return buffer.subarray(0, bytesRead)
  }
  try {
    // All of it first, so that a bad one is refused before any database is made.
    const contents = await checkBackup(readAt)
    await requireKnownMigrations(contents)
    const backup = await decodeBackup(readAt)
    const { leftOut, ...counts } = await withOwnDatabase(settings, (client) =>
      untilInterrupted(client, restoreBackup(client, backup)),
    )
    for (const table of leftOut) console.error(`The table ${table} is not Worldloom’s, and was left out.`)
    console.log(`Restored ${describeCounts(counts)} as of ${contents.takenAt.slice(0, 16).replace('T', ' ')} UTC.`)
  } catch (error) {
    if (error instanceof OperatorError || error instanceof FormatError) throw error
    throw new OperatorError(`Nothing was restored: ${messageOf(error)}.`)
  } finally {
    await handle.close()
  }
}

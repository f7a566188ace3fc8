import { createHash } from 'node:crypto'
import { readdir, readFile, stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import type { Files } from '../../engine/formats/files'
import type { NamedWorld } from '../../engine/formats/world-format'
import { importWorld } from '../../engine/formats/world-formats'
import type { Hash, ReadBlob, WriteBlob } from '../../engine/world/blobs'
import type { HeightRange } from '../../engine/world/landscape/heightmap'
import { cannotRead, OperatorError } from '../operator-error'

const MAX_FILE_BYTES = 2 ** 30

export interface OpenedWorld extends NamedWorld {
  /** Its blobs, which are in memory. */
  read: ReadBlob
  write: WriteBlob
}

function filesOnDisk(root: string): Files {
  return {
    async list(folder) {
      const path = join(root, folder)
      const entries = await readdir(path, { withFileTypes: true }).catch((error: NodeJS.ErrnoException) =>
        error.code === 'ENOENT' ? [] : cannotRead(path)(error),
      )
      return entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name)
    },
    async read(name) {
      const path = join(root, name)
      const found = await stat(path).catch(cannotRead(path))
      if (!found.isFile()) throw new OperatorError(`${path} is not a file.`)
      if (found.size > MAX_FILE_BYTES) throw new OperatorError(`${path} is over ${MAX_FILE_BYTES / 2 ** 30} GB.`)
      return readFile(path).catch(cannotRead(path))
    },
  }
}

/** A world folder, or any file that can be imported. Warnings go to standard error. */
export async function openWorld(path: string, heightRange?: HeightRange): Promise<OpenedWorld> {
  const blobs = new Map<Hash, Uint8Array>()
  const write: WriteBlob = async (bytes) => {
    const hash = createHash('sha256').update(bytes).digest('hex')
    blobs.set(hash, bytes)
    return hash
  }
  const read: ReadBlob = async (hash) =>
    blobs.get(hash) ?? Promise.reject(new Error(`Blob ${hash} is missing from ${path}.`))

  const isFolder = (await stat(path).catch(cannotRead(path))).isDirectory()
  const source = isFolder ? { files: filesOnDisk(path) } : { files: filesOnDisk(dirname(path)), main: basename(path) }
  const { warnings, ...world } = await importWorld({ ...source, heightRange, write })
  for (const warning of warnings) console.error(`Warning: ${warning}`)
  return { ...world, read, write }
}

import { mkdir, readFile, rename, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { hashBlob, type ReadBlob } from '../../engine/world/blobs'
import { randomId } from '../../engine/world/ids'

/** Keeps blobs on disk. One that has been damaged there is fetched again. */
export function cachedOnDisk(folder: string, fetchBlob: ReadBlob): ReadBlob {
  return async (hash) => {
    const file = join(folder, hash)
    const cached = await readFile(file).catch(() => undefined)
    if (cached && hashBlob(cached) === hash) return cached
    const bytes = await fetchBlob(hash)
    const unfinished = `${file}.${randomId()}`
    await mkdir(folder, { recursive: true })
    await writeFile(unfinished, bytes)
    await rename(unfinished, file)
    return bytes
  }
}

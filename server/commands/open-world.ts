import type { Dirent } from 'node:fs'
import { readdir, readFile, stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import type { Files } from '../../engine/formats/files'
import { AmbiguousImport } from '../../engine/formats/world-format'
import { importWorld, type ImportedWorld } from '../../engine/formats/world-formats'
import type { ReadBlob, WriteBlob } from '../../engine/world/blobs'
import { loadCodecs } from '../codecs'
import { memoryBlobs } from '../database/memory-blobs'
import { cannotRead, OperatorError } from '../operator-error'
import { flagsFor, type Options } from './format-flags'
import { endProgress, showProgress, showWarning } from './show-progress'

export const MAX_FILE_BYTES = 2 ** 30
/** How far down a world, or a file that one needs, is looked for. */
const MAX_DEPTH = 4

export interface OpenedWorld extends ImportedWorld {
  /** Its blobs, which are in memory. */
  read: ReadBlob
  write: WriteBlob
}

/** Around a file that was named, its neighbours may be read too, but nothing is searched for. */
function filesOnDisk(root: string, aroundFile: boolean): Files {
  function entriesIn(folder: string): Promise<Dirent[]> {
    const path = join(root, folder)
    return readdir(path, { withFileTypes: true }).catch((error: NodeJS.ErrnoException) =>
      error.code === 'ENOENT' || error.code === 'ENOTDIR' ? [] : cannotRead(path)(error),
    )
  }
  async function pathsUnder(prefix: string, depth: number): Promise<string[]> {
    const shown = (await entriesIn(prefix).catch(() => [])).filter(
      ({ name }) => !name.startsWith('.') && name !== 'node_modules',
    )
    const paths = shown.map(async (entry) =>
      !entry.isDirectory() ? [prefix + entry.name] : depth > 0 ? pathsUnder(`${prefix}${entry.name}/`, depth - 1) : [],
    )
    return (await Promise.all(paths)).flat()
  }
  return {
    reachesOutside: aroundFile,
    list: async (folder) => (await entriesIn(folder)).filter((entry) => !entry.isDirectory()).map(({ name }) => name),
    all: () => pathsUnder('', aroundFile ? 0 : MAX_DEPTH),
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
export async function openWorld(path: string, options: Options = {}): Promise<OpenedWorld> {
  const { read, write } = memoryBlobs()
  const isFolder = (await stat(path).catch(cannotRead(path))).isDirectory()
  const source = {
    files: filesOnDisk(isFolder ? path : dirname(path), !isFolder),
    main: isFolder ? undefined : basename(path),
  }
  const world = await importWorld({ ...source, options, write, codecs: await loadCodecs(), progress: showProgress })
    .catch(withFlags)
    .finally(endProgress)
  world.warnings.forEach(showWarning)
  return { ...world, read, write }
}

function withFlags(error: unknown): never {
  if (!(error instanceof AmbiguousImport)) throw error
  const flags = error.choices.map(({ options }) => flagsFor(options))
  const width = Math.max(...flags.map(({ length }) => length))
  const lines = error.choices.map(({ label }, index) =>
    `  ${flags[index].padEnd(width)}  ${flags[index].endsWith(label) ? '' : label}`.trimEnd(),
  )
  throw new OperatorError([`${error.message} Add one of:`, ...lines].join('\n'))
}

import { existsSync } from 'node:fs'
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import type { OutputFile } from '../../engine/formats/files'
import { isFolderPart, WORLD_FILE } from '../../engine/formats/world-folder/layout'
import { worldFolder } from '../../engine/formats/world-folder/world-folder'
import { messageOf, OperatorError } from '../operator-error'

/** Nothing is written until all of it has been made. */
export async function allOf(files: AsyncIterable<OutputFile>): Promise<OutputFile[]> {
  const all: OutputFile[] = []
  for await (const file of files) all.push(file)
  return all
}

/** Whole or not at all, and not even touched if it would be the same. */
export async function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  if ((await readFile(path).catch(() => undefined))?.equals(bytes)) return
  const unfinished = `${path}.unfinished`
  try {
    await mkdir(dirname(path), { recursive: true })
    await writeFile(unfinished, bytes)
    await rename(unfinished, path)
  } catch (error) {
    throw new OperatorError(`Cannot write ${path}: ${messageOf(error)}.`)
  }
}

/** The paths in a folder that reading it would take for part of a world. */
export async function partsIn(folder: string): Promise<string[]> {
  const inner = ['', 'catalog/', 'terrain/', 'assets/'].map(async (prefix) =>
    (await readdir(join(folder, prefix)).catch(() => [])).map((file) => prefix + file),
  )
  return (await Promise.all(inner)).flat().filter(isFolderPart)
}

/** Files that are no part of a world folder, such as git's, stay. */
export async function replaceFolder(folder: string, fresh: OutputFile[]): Promise<void> {
  const stale = new Set(await partsIn(folder))
  if (stale.size > 0 && ![...stale].some((path) => worldFolder.names.test(path)))
    throw new OperatorError(`${folder} has no ${WORLD_FILE}, and writing a world there would replace ${[...stale][0]}.`)
  // First, since where case does not count, an old Scenery.yaml is the new scenery.yaml.
  for (const { path } of fresh) stale.delete(path)
  for (const path of stale) await rm(join(folder, path))
  for (const { path, bytes } of fresh)
    if (path !== '.gitattributes' || !existsSync(join(folder, path))) await replaceFile(join(folder, path), bytes)
}

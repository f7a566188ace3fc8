import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises'
import { basename, dirname, extname, join } from 'node:path'
import type { OutputFile } from '../../engine/formats/files'
import { isFolderPart, WORLD_FILE } from '../../engine/formats/world-folder/layout'
import { worldFolder } from '../../engine/formats/world-folder/world-folder'
import type { WorldFormat } from '../../engine/formats/world-format'
import { exportWorld, writerOf } from '../../engine/formats/world-formats'
import { zipFiles } from '../../engine/formats/zip-files'
import { messageOf, OperatorError } from '../operator-error'
import { optionsOf, warnOfUnused, type Flags } from './format-flags'
import { openWorld } from './open-world'
import { showProgress, showResult, showWarning } from './show-progress'

export async function convert(input: string, output: string, flags: Flags): Promise<void> {
  const options = optionsOf(flags)
  const isFolder = /[\\/]$/.test(output) || (await stat(output).catch(() => undefined))?.isDirectory()
  const extension = isFolder ? '' : extname(output).toLowerCase()
  const name = basename(output)
  const writer: WorldFormat = extension === '' || extension === '.zip' ? worldFolder : writerOf(name)
  const world = await openWorld(input, options)
  warnOfUnused(options, world.format, writer.exportOptions)
  if (writer === worldFolder) {
    const files = worldFolder.write(world, world.read)
    await (extension ? replaceFile(output, await zipFiles(files)) : replaceFolder(output, files))
    return showResult(output)
  }
  const files = await allOf(
    exportWorld(world, world.read, { name, options, warn: showWarning, progress: showProgress }),
  )
  for (const { path, bytes } of files) {
    await replaceFile(join(dirname(output), path), bytes)
    showResult(join(dirname(output), path))
  }
}

/** Nothing is written until all of it has been made. */
async function allOf(files: AsyncIterable<OutputFile>): Promise<OutputFile[]> {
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

/** Files that are no part of a world folder, such as git's, stay. */
async function replaceFolder(folder: string, files: AsyncIterable<OutputFile>): Promise<void> {
  const namesIn = (inner: string): Promise<string[]> => readdir(join(folder, inner)).catch(() => [])
  const inner = await Promise.all(
    ['', 'catalog', 'terrain', 'assets'].map(async (name) =>
      (await namesIn(name)).map((file) => (name ? `${name}/${file}` : file)),
    ),
  )
  const stale = new Set(inner.flat().filter(isFolderPart))
  if (stale.size > 0 && ![...stale].some((path) => worldFolder.names.test(path)))
    throw new OperatorError(`${folder} has no ${WORLD_FILE}, and writing a world there would replace ${[...stale][0]}.`)
  const fresh = await allOf(files)
  // First, since where case does not count, an old Scenery.yaml is the new scenery.yaml.
  for (const { path } of fresh) stale.delete(path)
  for (const path of stale) await rm(join(folder, path))
  for (const { path, bytes } of fresh)
    if (path !== '.gitattributes' || !inner[0].includes(path)) await replaceFile(join(folder, path), bytes)
}

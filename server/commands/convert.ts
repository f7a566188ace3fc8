import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises'
import { dirname, extname, join } from 'node:path'
import type { OutputFile } from '../../engine/formats/files'
import { isFolderPart, WORLD_FILE } from '../../engine/formats/world-folder/layout'
import { worldFolder } from '../../engine/formats/world-folder/world-folder'
import { zipFiles } from '../../engine/formats/zip-files'
import type { HeightRange } from '../../engine/world/landscape/heightmap'
import { messageOf, OperatorError } from '../operator-error'
import { openWorld } from './open-world'

export async function convert(input: string, output: string, options: { heightRange?: string }): Promise<void> {
  const heightRange = options.heightRange === undefined ? undefined : parseRange(options.heightRange)
  const isFolder = /[\\/]$/.test(output) || (await stat(output).catch(() => undefined))?.isDirectory()
  const extension = isFolder ? '' : extname(output).toLowerCase()
  if (extension !== '' && extension !== '.zip')
    throw new OperatorError(`A ${extension} file cannot be written. Name a .zip, or a folder with no extension.`)
  const world = await openWorld(input, heightRange)
  const files = worldFolder.write(world, world.read)
  await (extension ? replaceFile(output, await zipFiles(files)) : replaceFolder(output, files))
  console.log(output)
}

function parseRange(text: string): HeightRange {
  const [min, max, more] = text.split(',').map((part) => (part.trim() ? Number(part) : NaN))
  if (more === undefined && min >= -20_000 && max > min && max <= 20_000) return { min, max }
  throw new OperatorError(
    `--height-range takes the lowest and the highest height in metres, such as 0,120, within ±20,000.`,
  )
}

/** Whole or not at all, and not even touched if it would be the same. */
async function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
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
  const fresh: OutputFile[] = []
  for await (const file of files) fresh.push(file)
  // First, since where case does not count, an old Scenery.yaml is the new scenery.yaml.
  for (const { path } of fresh) stale.delete(path)
  for (const path of stale) await rm(join(folder, path))
  for (const { path, bytes } of fresh)
    if (path !== '.gitattributes' || !inner[0].includes(path)) await replaceFile(join(folder, path), bytes)
}

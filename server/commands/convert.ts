import { stat } from 'node:fs/promises'
import { basename, dirname, extname, join } from 'node:path'
import { worldFolder } from '../../engine/formats/world-folder/world-folder'
import type { WorldFormat } from '../../engine/formats/world-format'
import { exportWorld, writerOf } from '../../engine/formats/world-formats'
import { zipFiles } from '../../engine/formats/zip-files'
import { optionsOf, warnOfUnused, type Flags } from './format-flags'
import { openWorld } from './open-world'
import { allOf, replaceFile, replaceFolder } from './replace-files'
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
    await (extension ? replaceFile(output, await zipFiles(files)) : replaceFolder(output, await allOf(files)))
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

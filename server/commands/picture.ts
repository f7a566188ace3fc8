import { encodePng } from '../../engine/formats/ground-picture'
import { drawWorld, pictureOptions } from '../../engine/formats/world-picture'
import { OperatorError } from '../operator-error'
import { replaceFile } from './replace-files'
import { optionsOf, warnOfUnused, type Flags } from './format-flags'
import { openWorld } from './open-world'
import { showProgress, showResult, showWarning } from './show-progress'

export async function picture(input: string, output: string, flags: Flags): Promise<void> {
  if (!/\.png$/i.test(output)) throw new OperatorError(`A picture is a PNG, so ${output} must end in .png.`)
  const options = optionsOf(flags)
  const { snapshot, read, format } = await openWorld(input, options)
  warnOfUnused(options, format, pictureOptions)
  const job = { options: pictureOptions.parse(options), warn: showWarning, progress: showProgress }
  await replaceFile(output, encodePng(await drawWorld(snapshot, read, job)))
  showResult(output)
}

import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { OutputFile } from '../../engine/formats/files'
import { zipFiles } from '../../engine/formats/zip-files'
import type { Preference } from '../folders/clashes'
import type { Pushed } from '../folders/sync-folder'
import { cannotRead, OperatorError } from '../operator-error'
import { LINK_FILE, readLink, writeLink } from './folder-link'
import { partsIn } from './replace-files'
import { showWarning } from './show-progress'
import { studioCommand, type StudioFlags } from './studio-command'

async function* readParts(folder: string): AsyncGenerator<OutputFile> {
  for (const path of await partsIn(folder))
    yield { path, bytes: await readFile(join(folder, path)).catch(cannotRead(join(folder, path))) }
}

export async function push(folder: string, flags: StudioFlags & { prefer?: Preference }): Promise<void> {
  const link = await readLink(folder)
  if (!link)
    throw new OperatorError(
      `${folder} has no ${LINK_FILE}, so it was not pulled. Import it in the studio, and pull that world.`,
    )
  await studioCommand({ ...flags, world: flags.world || link.world }, async ({ world, call }) => {
    if (world !== link.world) throw new Error(`${folder} was pulled from another world.`)
    const query = new URLSearchParams({
      draft: link.draft,
      base: link.base,
      ...(flags.prefer && { prefer: flags.prefer }),
    })
    const zip = new Blob([(await zipFiles(readParts(folder))) as Uint8Array<ArrayBuffer>])
    const pushed = await call<Pushed>('POST', `/pushes?${query}`, zip)
    await writeLink(folder, { ...link, base: pushed.snapshot })
    pushed.warnings.forEach(showWarning)
    return [pushed, pushed.changes ? `Pushed: ${pushed.changes}` : 'There was nothing to push.']
  })
}

import type { Placement } from '../../engine/build/landing/placement'
import { cornersOf, grownBy } from '../../engine/world/coordinates'
import type { Principal } from '../accounts/gate'
import { replaceContent } from '../history/replace-content'
import type { Services } from '../services'
import type { DraftRef } from '../sync/draft-log'
import type { ImportInfo } from './import-types'
import type { ImportUpload } from './import-upload'

/** The files are read first, so that the draft's bakes wait only for the landing. */
export async function importIntoDraft(
  services: Services,
  by: Principal,
  draft: DraftRef,
  upload: ImportUpload,
  placement: Placement,
): Promise<ImportInfo> {
  const { importing } = services
  const { hash: imported, main, warnings } = await importing.run('importedSnapshot', draft.worldId, upload)
  const [first] = upload.files[0].path.split('/')
  const isOneThing = upload.files.every(({ path }) => path.split('/')[0] === first)
  const name = (isOneThing ? first : main).replaceAll('\0', '').slice(0, 60)
  const replaced = await replaceContent(services, draft, by, async (present) => {
    const { hash, tiles, notes } = await services.background.run(
      'landImport',
      draft.worldId,
      present,
      imported,
      placement,
    )
    warnings.push(...notes)
    return {
      snapshot: hash,
      checkpoint: { name: `Before importing ${name}`, reason: 'import' },
      text: `imported ${name}`,
      subject: `the import of ${name}`,
      places: [tiles],
      ground: placement.heights || placement.ground ? grownBy(cornersOf(tiles), placement.blend) : undefined,
    }
  })
  return { id: replaced?.id ?? null, warnings }
}

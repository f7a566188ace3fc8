import { FormatError } from '../../world/binary'
import type { ReadBlob, WriteBlob } from '../../world/blobs'
import type { Snapshot } from '../../world/content'
import { intersectBoxes, type Box } from '../../world/coordinates'
import { StoredTerrain } from '../../world/stored-terrain'
import { workingCopyOf } from '../restore/working-copy'
import { groundRecoder, landCatalog } from './land-catalog'
import { landGround } from './land-ground'
import { clearScenery, landObjects } from './land-objects'
import { describeOverhang, type Placement } from './placement'
import { Renames } from './renames'

export interface Landed {
  snapshot: Snapshot
  /** The tiles of the world that it lies on. */
  tiles: Box
  notes: string[]
}

/** What a world becomes when an imported one is laid on it. Its bounds, its settings and its own catalog stay. */
export async function landImport(
  world: Snapshot,
  source: Snapshot,
  placement: Placement,
  read: ReadBlob,
  write: WriteBlob,
): Promise<Landed> {
  const [present, imported] = await Promise.all([world, source].map(({ terrain }) => StoredTerrain.open(terrain, read)))
  const { x, y } = placement
  const { width, height } = imported.bounds
  const tiles = intersectBoxes({ x, y, width, height }, present.bounds)
  const overhang = describeOverhang({ x, y, width, height }, present.bounds)
  if (tiles.width * tiles.height === 0) throw new FormatError(overhang[0])
  // Objects that fall outside are counted below.
  const notes = placement.heights || placement.ground ? overhang : []

  const content = workingCopyOf(world.content)
  const recode = groundRecoder(content.grounds, source.content.grounds)
  const terrain =
    placement.heights || placement.ground
      ? await landGround({ present, imported }, placement, recode, write)
      : world.terrain
  if (placement.clear) clearScenery(content, tiles)
  if (placement.objects) {
    const shift = { x: x - imported.bounds.x, y: y - imported.bounds.y }
    const renames = new Renames(shift)
    const renamed = landCatalog(content, source.content, renames)
    const outside = landObjects(content, source.content, renames, shift, present.bounds)
    if (renamed > 0)
      notes.push(`Entries of its catalog that got new ids, since the world has others by theirs: ${renamed}.`)
    if (outside > 0) notes.push(`Objects left out, since they would be outside the world: ${outside}.`)
  }
  return { snapshot: { ...world, terrain, content }, tiles, notes }
}

import { encode as encodePng } from 'fast-png'
import { drawMap } from '../../engine/formats/map-picture'
import { AmbiguousImport, type NamedWorld, type Progress, type WorldFormat } from '../../engine/formats/world-format'
import { findWorld, importWorld } from '../../engine/formats/world-formats'
import { FormatError } from '../../engine/world/binary'
import type { ReadBlob } from '../../engine/world/blobs'
import { chunksIn, clamp, cornersOf, TOP_LEVEL } from '../../engine/world/coordinates'
import { forSamplesIn } from '../../engine/world/landscape/landscape'
import { StoredTerrain } from '../../engine/world/stored-terrain'
import { StreamedTerrain } from '../../engine/world/streamed-terrain'
import { loadCodecs } from '../codecs'
import { memoryBlobs } from '../database/memory-blobs'
import type { ImportPreview, PreviewedImport } from './import-types'
import { sourceOf, type ImportUpload } from './import-upload'
import { optionFields } from './option-fields'

const PICTURE_PIXELS = 512

/** Imports into memory. A refusal is part of the answer, since an option may be the way out of it. */
export async function previewImport(upload: ImportUpload, progress: Progress): Promise<ImportPreview> {
  const source = sourceOf(upload)
  let format: WorldFormat | undefined
  const outline = (): ImportPreview => ({
    format: format?.description,
    options: optionFields(format?.importOptions),
    warnings: [],
    choices: [],
  })
  try {
    format = (await findWorld(source)).format
    const { read, write } = memoryBlobs()
    const world = await importWorld({ ...source, write, progress, codecs: await loadCodecs() })
    return { ...outline(), warnings: world.warnings, world: await describe(world, read) }
  } catch (error) {
    if (!(error instanceof FormatError)) throw error
    return { ...outline(), problem: error.message, choices: error instanceof AmbiguousImport ? error.choices : [] }
  }
}

async function describe(
  { name, snapshot: { terrain: root, content } }: NamedWorld,
  read: ReadBlob,
): Promise<PreviewedImport> {
  const terrain = await StoredTerrain.open(root, read)
  const { bounds } = terrain
  const level = clamp(Math.floor(Math.log2(Math.max(bounds.width, bounds.height) / PICTURE_PIXELS)), 0, TOP_LEVEL)
  let [lowest, highest, painted] = [Infinity, -Infinity, false]
  for (const key of chunksIn(cornersOf(bounds), level)) {
    const { heights, grounds, permissions } = await terrain.read(key)
    forSamplesIn(key, cornersOf(bounds), (_x, _y, at) => {
      lowest = Math.min(lowest, heights[at] / 1000)
      highest = Math.max(highest, heights[at] / 1000)
      painted ||= grounds[at] > 0 || permissions[at] > 0
    })
  }
  const picture = encodePng(await drawMap(await StreamedTerrain.open(root, read), content, PICTURE_PIXELS))
  const counts = {
    scenery: content.scenery.size,
    spawns: content.spawns.size,
    areas: content.areas.size,
    routes: content.routes.size,
  }
  return {
    name,
    bounds,
    heights: { lowest, highest },
    painted,
    counts,
    picture: Buffer.from(picture).toString('base64'),
  }
}

import { encode as encodePng } from 'fast-png'
import { naturalTileSize } from '../../engine/formats/ground-picture'
import { drawMap } from '../../engine/formats/map-picture'
import { AmbiguousImport, type NamedWorld, type Progress } from '../../engine/formats/world-format'
import { findWorld, importWorld, type FoundWorld } from '../../engine/formats/world-formats'
import { drawWorld } from '../../engine/formats/world-picture'
import { FormatError } from '../../engine/world/binary'
import type { ReadBlob } from '../../engine/world/blobs'
import { BUILTIN_CATALOG } from '../../engine/world/builtin-catalog'
import type { Snapshot } from '../../engine/world/content'
import { chunksIn, clamp, cornersOf, TOP_LEVEL, type Box } from '../../engine/world/coordinates'
import { forSamplesIn } from '../../engine/world/landscape/landscape'
import { StoredTerrain } from '../../engine/world/stored-terrain'
import { StreamedTerrain } from '../../engine/world/streamed-terrain'
import type { Pixels } from '../../engine/world/texture'
import { loadCodecs } from '../codecs'
import { memoryBlobs } from '../database/memory-blobs'
import { gentlerSlopes } from './gentler-slopes'
import type { ImportPreview, PreviewedImport } from './import-types'
import { sourceOf, type ImportUpload } from './import-upload'
import { optionFields } from './option-fields'

const PICTURE_PIXELS = 512
const MOST_LOOKS = 100

/** Imports into memory. A refusal is part of the answer, since an option may be the way out of it. */
export async function previewImport(upload: ImportUpload, progress: Progress): Promise<ImportPreview> {
  const source = sourceOf(upload)
  let found: FoundWorld | undefined
  const outline = (): ImportPreview => ({
    format: found?.format.description,
    file: found?.main,
    options: optionFields(found?.format.importOptions),
    warnings: [],
    choices: [],
  })
  try {
    found = await findWorld(source)
    const { read, write } = memoryBlobs()
    const world = await importWorld({ ...source, write, progress, codecs: await loadCodecs() })
    const { rise, ...described } = await describe(world, read)
    const scales = found.format.importOptions?.shape.heightScale !== undefined
    const advice = scales ? gentlerSlopes({ rise, ...described.heights }, upload.options) : undefined
    return { ...outline(), warnings: world.warnings, world: described, advice }
  } catch (error) {
    if (!(error instanceof FormatError)) throw error
    return { ...outline(), problem: error.message, choices: error instanceof AmbiguousImport ? error.choices : [] }
  }
}

/** Pixel art is shown as it is, since a map of its mean colours would hardly be recognised. */
async function drawPreview(snapshot: Snapshot, { width, height }: Box, read: ReadBlob): Promise<Pixels> {
  const tilePixels = Math.floor((2 * PICTURE_PIXELS) / Math.max(width, height))
  const art = tilePixels > 2 && (await naturalTileSize(snapshot.content, read))
  if (!art) return drawMap(await StreamedTerrain.open(snapshot.terrain, read), snapshot.content, PICTURE_PIXELS)
  return drawWorld(snapshot, read, { options: { tilePixels }, warn: () => undefined, progress: () => undefined })
}

/** `rise` is the mean of the metres from one corner to the next. */
async function describe({ name, snapshot }: NamedWorld, read: ReadBlob): Promise<PreviewedImport & { rise: number }> {
  const { content } = snapshot
  const terrain = await StoredTerrain.open(snapshot.terrain, read)
  const { bounds } = terrain
  const level = clamp(Math.floor(Math.log2(Math.max(bounds.width, bounds.height) / PICTURE_PIXELS)), 0, TOP_LEVEL)
  let [lowest, highest, painted] = [Infinity, -Infinity, false]
  let [climbed, run] = [0, 0]
  for (const key of chunksIn(cornersOf(bounds), level)) {
    const { heights, grounds, permissions } = await terrain.read(key)
    let last: { x: number; y: number; at: number } | undefined
    forSamplesIn(key, cornersOf(bounds), (x, y, at) => {
      if (last?.y === y) {
        climbed += Math.abs(heights[at] - heights[last.at]) / 1000
        run += x - last.x
      }
      last = { x, y, at }
      lowest = Math.min(lowest, heights[at] / 1000)
      highest = Math.max(highest, heights[at] / 1000)
      painted ||= grounds[at] > 0 || permissions[at] > 0
    })
  }
  const picture = encodePng(await drawPreview(snapshot, bounds, read))
  const counts = {
    scenery: content.scenery.size,
    spawns: [...content.spawns.values()].filter(({ kind }) => !content.entityKinds.get(kind)?.player).length,
    areas: content.areas.size,
    routes: content.routes.size,
  }
  return {
    name,
    bounds,
    heights: { lowest, highest },
    painted,
    counts,
    looks: [...content.renderables]
      .filter(([id]) => !BUILTIN_CATALOG.renderables.has(id))
      .slice(0, MOST_LOOKS)
      .map(([id, look]) => look.name ?? id),
    rise: run && climbed / run,
    picture: Buffer.from(picture).toString('base64'),
  }
}

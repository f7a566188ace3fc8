import { BLOCKED, FLY_ONLY, OPEN } from '../nav/tile-map'
import { PERMISSIONS, type Permission } from '../world/catalog'
import { settingsOf, type Content } from '../world/content'
import {
  boxAround,
  boxContains,
  boxesOverlap,
  CHUNK_AREA,
  CHUNK_SIZE,
  chunkBox,
  chunksIn,
  cornersOf,
  indexInChunk,
  intersectBoxes,
  type Box,
  type ChunkKey,
} from '../world/coordinates'
import { footingOf } from '../world/footing'
import { footprintReach, footprintTiles } from '../world/scenery'
import { chunksReaching, type SceneryCells } from '../world/scenery-index'
import { cornerHeight, type Terrain } from '../world/terrain'

export interface TileSources {
  terrain: Terrain
  scenery: SceneryCells
  content: Pick<Content, 'settings' | 'sceneryKinds'>
}

const TILE_OF: Record<Permission, number> = { open: OPEN, 'fly-only': FLY_ONLY, blocked: BLOCKED }

/** The terrain chunks that must be loaded before `compileTiles`. */
export function terrainUnder(key: ChunkKey, bounds: Box): ChunkKey[] {
  return chunksIn(cornersOf(intersectBoxes(chunkBox(key), bounds)))
}

/** A chunk's permissions: the terrain, then decks, then the strictest footprint, then what is painted. */
export function compileTiles(key: ChunkKey, sources: TileSources): Uint8Array {
  const box = intersectBoxes(chunkBox(key), sources.terrain.bounds)
  const tiles = terrainPermissions(key, box, sources)

  const footprints = new Uint8Array(CHUNK_AREA)
  for (const cell of chunksReaching(box))
    for (const placed of sources.scenery.inChunk(cell)) {
      const kind = sources.content.sceneryKinds.get(placed.kind)
      if (!kind || !boxesOverlap(box, boxAround(placed, footprintReach(placed, kind.footprint)))) continue
      for (const { x, y, permission } of footprintTiles(placed, kind.footprint)) {
        if (!boxContains(box, x, y)) continue
        const index = indexInChunk(x, y)
        if (kind.deck !== undefined) tiles[index] = OPEN
        footprints[index] = Math.max(footprints[index], TILE_OF[permission])
      }
    }

  const painted = sources.terrain.chunk(key)!.permissions
  return tiles.map((tile, index) => {
    const permission: Permission | undefined = painted[index] ? PERMISSIONS[painted[index] - 1] : undefined
    return permission ? TILE_OF[permission] : Math.max(tile, footprints[index])
  })
}

function terrainPermissions(key: ChunkKey, box: Box, { terrain, content }: TileSources): Uint8Array {
  const { waterLevel } = settingsOf(content)
  const { heights } = terrain.chunk(key)!
  const origin = chunkBox(key)
  const corner = (x: number, y: number): number =>
    x - origin.x < CHUNK_SIZE && y - origin.y < CHUNK_SIZE ? heights[indexInChunk(x, y)] : cornerHeight(terrain, x, y)!

  const tiles = new Uint8Array(CHUNK_AREA).fill(BLOCKED)
  for (let y = box.y; y < box.y + box.height; y++)
    for (let x = box.x; x < box.x + box.width; x++) {
      const footing = footingOf([corner(x, y), corner(x + 1, y), corner(x, y + 1), corner(x + 1, y + 1)], waterLevel)
      tiles[indexInChunk(x, y)] = footing === 'firm' ? OPEN : FLY_ONLY
    }
  return tiles
}

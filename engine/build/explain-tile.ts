import { PERMISSIONS, type Permission } from '../world/catalog'
import { settingsOf } from '../world/content'
import { boxContains, type Point } from '../world/coordinates'
import { footingOf, MAX_WALKABLE_RISE, steepestRise, type TileCorners } from '../world/footing'
import { footprintTiles } from '../world/scenery'
import { sceneryNear } from '../world/scenery-index'
import { cornerHeight, tileValue } from '../world/terrain'
import type { TileSources } from './compile-tiles'

export interface TileExplanation {
  permission: Permission
  /** The rule that had the last word. Plain open ground needs none. */
  reason?: string
}

/** What `compileTiles` makes of one tile, and why. Undefined outside the world, and where the ground is not loaded. */
export function explainTile({ x, y }: Point, { terrain, scenery, content }: TileSources): TileExplanation | undefined {
  const heights = [0, 1, 2, 3].map((corner) => cornerHeight(terrain, x + (corner & 1), y + (corner >> 1)))
  if (!boxContains(terrain.bounds, x, y) || heights.includes(undefined)) return undefined
  const painted: Permission | undefined = PERMISSIONS[tileValue(terrain, 'permissions', x, y)! - 1]
  if (painted) return { permission: painted, reason: 'painted by hand' }

  let ground = explainGround(heights as unknown as TileCorners, settingsOf(content).waterLevel)
  let strictest: TileExplanation = { permission: 'open' }
  const near = sceneryNear(scenery, content.sceneryKinds, { x, y, width: 1, height: 1 })
  // In order, so that of two that are as strict the same one is always named.
  for (const placed of near.sort((a, b) => (a.id < b.id ? -1 : a.id > b.id ? 1 : 0))) {
    const kind = content.sceneryKinds.get(placed.kind)
    if (!kind) continue
    const tile = footprintTiles(placed, kind.footprint).find((each) => each.x === x && each.y === y)
    if (!tile) continue
    const name = placed.name ?? kind.name
    if (kind.deck !== undefined) ground = { permission: 'open', reason: `the deck of ${name}` }
    if (isStricter(tile.permission, strictest.permission))
      strictest = { permission: tile.permission, reason: `the footprint of ${name}` }
  }
  return isStricter(strictest.permission, ground.permission) ? strictest : ground
}

const isStricter = (a: Permission, b: Permission): boolean => PERMISSIONS.indexOf(a) > PERMISSIONS.indexOf(b)

function explainGround(corners: TileCorners, waterLevel: number | undefined): TileExplanation {
  const footing = footingOf(corners, waterLevel)
  if (footing === 'firm') return { permission: 'open' }
  const depth = waterLevel! - corners.reduce((sum, height) => sum + height) / 4000
  const reason =
    footing === 'deep'
      ? `water ${depth.toFixed(1)} m deep`
      : `a rise of ${(steepestRise(corners) / 1000).toFixed(2)} m, where ${MAX_WALKABLE_RISE / 1000} m can be walked`
  return { permission: 'fly-only', reason }
}

import type { Draft } from '../../draft/draft'
import { PERMISSIONS, type Footprint } from '../../world/catalog'
import { settingsOf } from '../../world/content'
import { boxContains, type Box, type Point } from '../../world/coordinates'
import { MAX_WALKABLE_RISE, steepestRise, type TileCorners } from '../../world/footing'
import { distance } from '../../world/polygon'
import { footprintTiles, type FootprintTile, type PlacedScenery } from '../../world/scenery'
import { sceneryNear } from '../../world/scenery-index'
import { cornerHeight, tileValue } from '../../world/terrain'

const ONE_TILE: Footprint = { width: 1, height: 1, tiles: 'open' }

/** A piece that changes is a new object, so only its kind's footprint can go stale. */
const known = new WeakMap<PlacedScenery, { footprint: Footprint; tiles: FootprintTile[] }>()

/** The tiles under a piece that is in the world. A brush asks for the same ones on every move. */
export function tilesOf({ content }: Draft, piece: PlacedScenery): FootprintTile[] {
  const footprint = content.sceneryKinds.get(piece.kind)?.footprint ?? ONE_TILE
  if (known.get(piece)?.footprint !== footprint)
    known.set(piece, { footprint, tiles: footprintTiles(piece, footprint) })
  return known.get(piece)!.tiles
}

export const tileKey = ({ x, y }: Point): number => x * 2 ** 20 + y

/** What stands in a box of the world, and what its ground is like, for asking about many tiles quickly. */
export class Site {
  private readonly covered = new Set<number>()
  private readonly obstructed = new Set<number>()
  /** In squares as wide as the spacing. */
  private readonly places = new Map<number, Point[]>()

  constructor(
    private readonly draft: Draft,
    box: Box,
    private readonly spacing: number,
  ) {
    for (const piece of sceneryNear(draft.scenery, draft.content.sceneryKinds, box))
      this.add([piece], tilesOf(draft, piece))
  }

  add(places: Point[], tiles: FootprintTile[]): void {
    for (const tile of tiles) {
      this.covered.add(tileKey(tile))
      if (tile.permission !== 'open') this.obstructed.add(tileKey(tile))
    }
    for (const place of places) {
      const key = this.squareOf(place, 0, 0)
      this.places.set(key, [...(this.places.get(key) ?? []), place])
    }
  }

  /** Whether any scenery is nearer to the place than the spacing. */
  isCrowded(place: Point): boolean {
    return NINE.some(({ x, y }) =>
      this.places.get(this.squareOf(place, x, y))?.some((other) => distance(other, place) < this.spacing),
    )
  }

  /** Inside the world, dry, not steep, and under no footprint. */
  isFree(tile: Point): boolean {
    return (
      boxContains(this.draft.terrain.bounds, tile.x, tile.y) && !this.covered.has(tileKey(tile)) && this.isFirm(tile)
    )
  }

  /** Whether all the world's tiles that touch it can be walked. If so, obstructing it cuts off no way. */
  hasWayRound(tile: Point): boolean {
    const { terrain } = this.draft
    return NINE.every((step) => {
      const beside = { x: tile.x + step.x, y: tile.y + step.y }
      if (!boxContains(terrain.bounds, beside.x, beside.y)) return true
      const painted = tileValue(terrain, 'permissions', beside.x, beside.y)
      return painted
        ? PERMISSIONS[painted - 1] === 'open'
        : !this.obstructed.has(tileKey(beside)) && this.isFirm(beside)
    })
  }

  private isFirm({ x, y }: Point): boolean {
    const { terrain, content } = this.draft
    const corner = (east: number, north: number): number => cornerHeight(terrain, x + east, y + north) ?? NaN
    const corners: TileCorners = [corner(0, 0), corner(1, 0), corner(0, 1), corner(1, 1)]
    const water = (settingsOf(content).waterLevel ?? -Infinity) * 1000
    return Math.min(...corners) >= water && steepestRise(corners) <= MAX_WALKABLE_RISE
  }

  private squareOf({ x, y }: Point, east: number, north: number): number {
    return tileKey({ x: Math.floor(x / this.spacing) + east, y: Math.floor(y / this.spacing) + north })
  }
}

const NINE: Point[] = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => ({ x, y })))

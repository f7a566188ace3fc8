import type { WorldView } from '@/engine/view/world-view'
import type { SceneryKind } from '@/engine/world/catalog'
import type { Box, Point } from '@/engine/world/coordinates'
import { sameItems } from '@/engine/world/same-items'
import { footprintCentre, type PlacedScenery } from '@/engine/world/scenery'
import { sceneryNear } from '@/engine/world/scenery-index'
import { chunksUnder, groundPixels, sourcesOf } from './nearby-ground'

/** The most tiles that the minimap shows, from its middle to its rim. */
export const MAP_RADIUS = 32
/** The picture has a margin, and moves by this many tiles at a time. */
const STRIDE = 16
const TILES = 2 * MAP_RADIUS + STRIDE
const PIXELS_PER_TILE = 4
/** Keeps these small canvases off the GPU, where they would queue behind the game's own frames. */
export const ON_THE_CPU: CanvasRenderingContext2DSettings = { willReadFrequently: true }

/** A picture of the ground and scenery round the player, painted again only when they change or the player nears its edge. */
export class NearbyMap {
  readonly canvas = new OffscreenCanvas(TILES * PIXELS_PER_TILE, TILES * PIXELS_PER_TILE)
  private readonly ground = new OffscreenCanvas(TILES, TILES)
  private sources?: unknown[]

  constructor(private readonly view: WorldView) {}

  /** Brings the picture up to date for that place, and returns the tiles that it shows. */
  cover(centre: Point): Box {
    const { world, downloads } = this.view
    const [x, y] = [centre.x, centre.y].map((along) => Math.floor(along / STRIDE) * STRIDE - MAP_RADIUS)
    const box = { x, y, width: TILES, height: TILES }
    for (const key of chunksUnder(world, box))
      if (!world.terrain.chunk(key)) downloads.start(key, () => world.terrain.load([key]))
    if (!sameItems(this.sources, (this.sources = sourcesOf(world, box)))) this.paint(box)
    return box
  }

  private paint(box: Box): void {
    const { world } = this.view
    const { sceneryKinds } = world.content
    this.ground.getContext('2d', ON_THE_CPU)!.putImageData(new ImageData(groundPixels(world, box), TILES), 0, 0)
    const context = this.canvas.getContext('2d', ON_THE_CPU)!
    context.reset()
    context.drawImage(this.ground, 0, 0, this.canvas.width, this.canvas.height)
    // From here on, in the world's own coordinates.
    context.scale(PIXELS_PER_TILE, -PIXELS_PER_TILE)
    context.translate(-box.x, -box.y - box.height)
    for (const piece of sceneryNear(world.scenery, sceneryKinds, box)) {
      const kind = sceneryKinds.get(piece.kind)
      if (kind) paintScenery(context, piece, kind)
    }
  }
}

/** Only what is in the way, or is a way across. */
function paintScenery(
  context: OffscreenCanvasRenderingContext2D,
  piece: PlacedScenery,
  { footprint, deck, category }: SceneryKind,
): void {
  const { width, height, tiles } = footprint
  if (tiles === 'open' && deck === undefined) return
  const { x, y } = footprintCentre(piece, footprint)
  context.save()
  context.translate(x, y)
  context.rotate((piece.rotation * Math.PI) / 180)
  context.scale(piece.scale, piece.scale)
  if (/tree|plant/i.test(category)) {
    context.fillStyle = '#2c5c35d9'
    context.beginPath()
    context.arc(0, 0, Math.max(width, height) / 2 + (tiles === 'blocked' ? 0.7 : 0.1), 0, 2 * Math.PI)
    context.fill()
  } else {
    const built = /build/i.test(category) || typeof tiles !== 'string'
    context.fillStyle = deck !== undefined ? '#c9a36b' : built ? '#b8603f' : tiles === 'blocked' ? '#55595f' : '#7d6a50'
    context.fillRect(-width / 2, -height / 2, width, height)
  }
  context.restore()
}

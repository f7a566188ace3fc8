import { FormatError } from '../../world/binary'
import type { Pixels } from '../../world/texture'
import { shrinkNearest } from '../resample'
import { someOf } from '../report'
import { forTilesOf, type Layer } from './layers'
import type { OpenMap } from './open-map'
import { flipped, GID_BITS, tint } from './tile-pixels'

/** Counting those that a later layer covers. */
const MAX_STACKS = 2 ** 21
/** Of tiles or their parts that are laid on a cell, and of the pixels of distinct tiles. */
const MAX_LAID = 2 ** 28
const MAX_TILE_PIXELS = 2 ** 27

/** A tile as it lies on one cell. One that is larger than the grid, or off it, has a piece on each cell that it touches. */
export interface Piece {
  name: string
  image: Pixels
  left: number
  top: number
}

/** Which piece lies how many cells from a tile's own. */
interface Reach {
  east: number
  south: number
  piece: number
}

/** What the visible tile layers pile on each cell. Cells with the same pile share a number, and 0 is the empty one. */
export class Stacks {
  /** North row first. */
  readonly cells: Uint32Array
  private readonly stacks = [{ below: 0, piece: 0 }]
  private readonly known = new Map<number, number>()
  private readonly pieces: Piece[] = []
  private readonly reaches = new Map<string, Reach[]>()
  private readonly missing = new Set<string>()
  private readonly animated = new Set<string>()
  private laid = 0
  private pixels = 0

  constructor(private readonly open: OpenMap) {
    const { box, layers, source } = open
    this.cells = new Uint32Array(box.width * box.height)
    layers.forEach((layer, index) => {
      source.progress('Stacking the layers', index / layers.length)
      if (layer.visible) this.lay(layer)
    })
    if (this.missing.size > 0)
      source.warn(`Tiles that their tilesets do not have are left out: ${someOf(this.missing)}.`)
    if (this.animated.size > 0) source.warn(`Animated tiles show their first frame: ${someOf(this.animated)}.`)
  }

  /** From the bottom up. */
  piecesOf(stack: number): Piece[] {
    const pieces: Piece[] = []
    for (let at = stack; at !== 0; at = this.stacks[at].below) pieces.push(this.pieces[this.stacks[at].piece])
    return pieces.reverse()
  }

  private lay(layer: Layer): void {
    const { box, map } = this.open
    const byGid = new Map<number, Reach[]>()
    forTilesOf(layer, map.renderorder, (gid, x, y) => {
      let reaches = byGid.get(gid)
      if (!reaches) byGid.set(gid, (reaches = gid & GID_BITS ? this.reachesOf(gid, layer) : []))
      if ((this.laid += reaches.length) > MAX_LAID) throw this.tooMuch()
      for (const { east, south, piece } of reaches) {
        const column = x + east - box.x
        const row = y + south - box.y
        if (column < 0 || row < 0 || column >= box.width || row >= box.height) continue
        this.cells[row * box.width + column] = this.onTopOf(this.cells[row * box.width + column], piece)
      }
    })
  }

  private onTopOf(below: number, piece: number): number {
    const key = below * MAX_STACKS + piece
    let stack = this.known.get(key)
    if (stack === undefined) this.known.set(key, (stack = this.stacks.push({ below, piece }) - 1))
    if (stack >= MAX_STACKS) throw this.tooMuch()
    return stack
  }

  private reachesOf(gid: number, layer: Layer): Reach[] {
    const { map, shift, tileOf } = this.open
    const [offsetX, offsetY] = [Math.round(layer.offsetx - shift.x), Math.round(layer.offsety - shift.y)]
    const key = [gid, offsetX, offsetY, layer.opacity, layer.tintcolor].join()
    if (this.reaches.has(key)) return this.reaches.get(key)!
    const { name, tileset, pixels, animated } = tileOf(gid, layer.subject)
    const own = pixels()
    if (animated) this.animated.add(name)
    if (!own) {
      this.missing.add(name)
      return []
    }
    const { tilewidth: width, tileheight: height } = map
    const image = flipped(tileset.tilerendersize === 'grid' ? shrinkNearest(own, { width, height }) : own, gid)
    if ((this.pixels += image.width * image.height) > MAX_TILE_PIXELS) throw this.tooMuch()
    tint(image, layer.tintcolor, layer.opacity)

    // A tile stands on its cell's bottom-left corner.
    const left = offsetX + Math.round(tileset.tileoffset.x)
    const top = offsetY + Math.round(tileset.tileoffset.y) + height - image.height
    const reaches: Reach[] = []
    for (let south = Math.floor(top / height); south * height < top + image.height; south++)
      for (let east = Math.floor(left / width); east * width < left + image.width; east++) {
        if (this.pieces.length >= MAX_STACKS) throw this.tooMuch()
        reaches.push({ east, south, piece: this.pieces.length })
        this.pieces.push({ name, image, left: left - east * width, top: top - south * height })
      }
    this.reaches.set(key, reaches)
    return reaches
  }

  private tooMuch(): FormatError {
    return new FormatError(
      `${this.open.source.main} has too many distinct stacks of tiles. Hide some layers, or split the map.`,
    )
  }
}

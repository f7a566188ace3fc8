import type { z } from 'zod'
import { FormatError } from '../../world/binary'
import type { Box } from '../../world/coordinates'
import type { Properties } from '../../world/properties'
import type { Pixels } from '../../world/texture'
import { findCompanion } from '../companions'
import { quoted } from '../descriptor-messages'
import { readImage } from '../image-file'
import type { Import } from '../world-format'
import { checked, readDocument } from './documents'
import { tilesetSchema, type TiledTile, type TiledTileset, type tilesetEntrySchema } from './schema'
import { clearColour, cropped, GID_BITS } from './tile-pixels'

/** Of all of a map's images together. */
export const MAX_IMAGE_PIXELS = 2 ** 27

type Entry = z.infer<typeof tilesetEntrySchema>

export interface Tile {
  /** Tells it from every other tile of the import. */
  key: string
  name: string
  tileset: TiledTileset
  class: string
  properties: Properties
  hasShapes: boolean
  animated: boolean
  /** A copy, of its first frame if it is animated. Undefined if its tileset has no such tile. */
  pixels(): Pixels | undefined
}

/** The tile that a number stands for, whatever its flip bits. `subject` begins the message if there is none. */
export type TileFinder = (gid: number, subject: string) => Tile

/** Reads each tileset and image once, however many files name it. */
export class TilesetReader {
  private readonly external = new Map<string, (id: number) => Tile>()
  private readonly images = new Map<string, Pixels>()
  private pixelsRead = 0
  private opened = 0

  constructor(private readonly source: Import) {}

  /** For the tilesets that a map or a template lists. */
  async finderOf(entries: Entry[], file: string): Promise<TileFinder> {
    const sets: { first: number; tile(id: number): Tile }[] = []
    for (const entry of entries) {
      this.source.progress('Reading the tilesets', sets.length / entries.length)
      sets.push({ first: entry.firstgid, tile: await this.tilesetOf(entry, file) })
    }
    sets.sort((a, b) => b.first - a.first)
    return (gid, subject) => {
      const set = sets.find(({ first }) => first <= (gid & GID_BITS))
      if (!set) throw new FormatError(`${subject}: Tile ${gid & GID_BITS} is in none of the tilesets.`)
      return set.tile((gid & GID_BITS) - set.first)
    }
  }

  private async tilesetOf(entry: Entry, file: string): Promise<(id: number) => Tile> {
    if (!entry.source)
      return this.open(checked(tilesetSchema, entry, `${file}, tileset ${quoted(entry.name ?? entry.firstgid)}`), file)
    const { files } = this.source
    const path = await findCompanion(files, file, entry.source)
    if (!this.external.has(path))
      this.external.set(
        path,
        await this.open(checked(tilesetSchema, await readDocument(files, path, 'tileset'), path), path),
      )
    return this.external.get(path)!
  }

  private async open(tileset: TiledTileset, file: string): Promise<(id: number) => Tile> {
    const described = new Map(tileset.tiles.map((tile) => [tile.id, tile]))
    const sheet = tileset.image ? await this.image(file, tileset.image, tileset.transparentcolor) : undefined
    const own = new Map<number, Pixels>()
    for (const { id, image } of tileset.tiles) if (image) own.set(id, await this.image(file, image))
    const number = ++this.opened

    function pixelsOf(id: number): Pixels | undefined {
      const image = own.get(id) ?? sheet
      const box = image && (own.has(id) ? partOf(image, described.get(id)!) : placeOnSheet(image, tileset, id))
      const fits =
        box && box.width > 0 && box.height > 0 && box.x + box.width <= image.width && box.y + box.height <= image.height
      return fits ? cropped(image, box) : undefined
    }
    return (id) => {
      const tile = described.get(id)
      return {
        key: `${number}:${id}`,
        name: `${tileset.name || 'Tile'} ${id}`,
        tileset,
        class: tile?.type || tile?.class || '',
        properties: tile?.properties ?? {},
        hasShapes: !!tile?.objectgroup?.objects.length,
        animated: !!tile?.animation.length,
        pixels: () => pixelsOf(tile?.animation[0]?.tileid ?? id),
      }
    }
  }

  private async image(from: string, name: string, clear?: number[]): Promise<Pixels> {
    const { files, codecs } = this.source
    const label = await findCompanion(files, from, name)
    const key = `${label} ${clear}`
    if (this.images.has(key)) return this.images.get(key)!
    const reading = { label, orientation: false, colourProfile: false }
    const image = await readImage(
      await files.read(label),
      { ...reading, accepted: ['PNG', 'JPEG', 'GIF', 'WebP'] },
      codecs,
    )
    if ((this.pixelsRead += image.width * image.height) > MAX_IMAGE_PIXELS)
      throw new FormatError(`With ${label}, the tilesets have over ${MAX_IMAGE_PIXELS.toLocaleString('en')} pixels.`)
    if (clear) clearColour(image, clear)
    this.images.set(key, image)
    return image
  }
}

const partOf = (image: Pixels, { x, y, width, height }: TiledTile): Box => ({
  x,
  y,
  width: width || image.width,
  height: height || image.height,
})

/** The image decides how many columns there are, as it does in Tiled, whatever the file says. */
function placeOnSheet(sheet: Pixels, { tilewidth, tileheight, margin, spacing }: TiledTileset, id: number): Box {
  const columns = Math.max(1, Math.floor((sheet.width - margin + spacing) / (tilewidth + spacing)))
  const [column, row] = [id % columns, Math.floor(id / columns)]
  return {
    x: margin + column * (tilewidth + spacing),
    y: margin + row * (tileheight + spacing),
    width: tilewidth,
    height: tileheight,
  }
}

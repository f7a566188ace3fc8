import { FormatError } from '../../world/binary'
import type { Pixels } from '../../world/texture'
import { MAX_TEXTURE_SIDE } from '../../world/texture'
import { nameFrom, type ContentMaker } from '../content-maker'
import { mipChain, storeMipChain } from '../mip-chain'
import { counted } from '../report'
import type { OpenMap } from './open-map'
import { Stacks, type Piece } from './stacks'
import { clearPixels, drawOver } from './tile-pixels'

const CODES = 0x10000
/** Of all the grounds' textures, and of all that is drawn to make them. */
export const MAX_TEXTURE_PIXELS = 2 ** 28
const MAX_DRAWN_PIXELS = 2 ** 31
/** Where a map has no background colour, the grey that Tiled shows. */
const BACKGROUND = [0.5, 0.5, 0.5]

/** Makes a ground material of each distinct stack of tiles. Returns each tile's ground code, north row first. */
export async function makeGrounds(open: OpenMap, maker: ContentMaker): Promise<Uint16Array> {
  const { map, source } = open
  const stacks = new Stacks(open)
  const firstCode = Math.max(...[...maker.content.grounds.values()].map(({ code }) => code)) + 1
  const codes = new Map<number, number>()
  const grounds = new Uint16Array(stacks.cells.length)
  stacks.cells.forEach((stack, cell) => {
    if (!codes.has(stack)) codes.set(stack, firstCode + codes.size)
    grounds[cell] = codes.get(stack)!
  })
  const area = map.tilewidth * map.tileheight
  const most = Math.min(CODES - firstCode, Math.floor(MAX_TEXTURE_PIXELS / area))
  if (codes.size > most)
    throw new FormatError(
      `${source.main} has ${counted(codes.size, 'distinct stack')} of tiles, and at this size of tile the limit is ${most.toLocaleString('en')}. Hide some layers, or split the map.`,
    )

  let drawn = 0
  for (const [stack, code] of codes) {
    source.progress('Making the ground materials', (code - firstCode) / codes.size)
    const pieces = stacks.piecesOf(stack)
    if ((drawn += pieces.length * area) > MAX_DRAWN_PIXELS)
      throw new FormatError(`${source.main} piles too many tiles on its cells.`)
    const image = clearPixels(map.tilewidth, map.tileheight)
    for (const { image: over, left, top } of pieces) drawOver(image, over, left, top)
    const levels = mipChain(image, { usage: 'colour', maxSide: MAX_TEXTURE_SIDE, crisp: true })
    for (const level of levels) showBackground(level, map.backgroundcolor ?? BACKGROUND)
    const { hash, mean } = await storeMipChain(levels, source.write)
    const texture = { colour: hash, repeat: 1, crisp: true }
    maker.add('grounds', `tile-${hash.slice(0, 10)}`, { name: nameOf(pieces), code, colour: mean, texture })
  }
  return grounds
}

const nameOf = (pieces: Piece[]): string =>
  nameFrom([...new Set(pieces.map(({ name }) => name))].reverse().join(' on ')) || 'No tile'

/** Ground is drawn solid, so a clear texel shows whatever colour it has. It stays clear for a picture or an export. */
function showBackground({ data }: Pixels, colour: number[]): void {
  const bytes = colour.slice(0, 3).map((share) => Math.round(share * 255))
  for (let at = 0; at < data.length; at += 4) if (data[at + 3] === 0) data.set(bytes, at)
}

import { encode } from 'fast-png'

/** No two pixels are alike, so any wrong flip or offset shows. The right third is see-through, and one colour is magenta. */
export function sheetPng(width: number, height: number): Uint8Array {
  const pixel = (x: number, y: number) =>
    x === 2 && y % 4 === 1
      ? [255, 0, 255, 255]
      : [(x * 37) % 256, (y * 53) % 256, (x * y * 7) % 256, x * 3 < width * 2 ? 255 : [0, 128, 255][(x + y) % 3]]
  const data = Uint8Array.from(
    Array.from({ length: width * height }, (_, at) => pixel(at % width, Math.floor(at / width))).flat(),
  )
  return encode({ width, height, data, channels: 4 })
}

/** Six tiles of 8 pixels, in two rows. */
export const tileset = (inside = '', first = 1) =>
  `<tileset firstgid="${first}" name="sheet" tilewidth="8" tileheight="8" margin="1" spacing="2"><image source="sheet.png" trans="ff00ff"/>${inside}</tileset>`

export const layer = (name: string, gids: unknown[], attributes = '', width = 4) =>
  `<layer name="${name}" width="${width}" height="${gids.length / width}" ${attributes}><data encoding="csv">${gids.join()}</data></layer>`

export const property = (name: string, value: unknown, type = 'string') =>
  `<properties><property name="${name}" type="${type}" value="${value}"/></properties>`

/** Of 4 × 3 tiles, with its sheet. */
export function mapOf(inside: string, attributes = '', tilesets = tileset()) {
  const usual = { orientation: 'orthogonal', width: 4, height: 3, tilewidth: 8, tileheight: 8 }
  const rest = Object.entries(usual).filter(([name]) => !new RegExp(`\\b${name}=`).test(attributes))
  const head = `<map version="1.8" ${rest.map(([name, value]) => `${name}="${value}"`).join(' ')} ${attributes}>`
  return { 'a.tmx': `<?xml version="1.0"?>\n${head}\n${tilesets}\n${inside}\n</map>`, 'sheet.png': sheetPng(30, 20) }
}

import { expect, test } from 'vitest'
import { BUILTIN_GROUNDS } from '../world/builtin-grounds'
import { colourBytes } from '../world/colour'
import { refusalOf } from '../world/testing/damage'
import { pixelAt } from './testing/images'
import { imported, pictureOf } from './testing/worlds'

/** Grass, with rock in its north-west quarter. */
const rows = Array.from({ length: 64 }, (_, row) => (row < 32 ? '@' : '.').repeat(64) + '.'.repeat(64))
const world = await imported({ 'a.map': `type octile\nheight 64\nwidth 128\nmap\n${rows.join('\n')}` })
const [rock, grass] = [BUILTIN_GROUNDS.rock, BUILTIN_GROUNDS.grass].map(({ colour }) => [...colourBytes(colour), 255])

test.each([true, false])(
  'at under a pixel to a tile, each ground has its own colour (ground only: %s)',
  async (ground) => {
    const picture = await pictureOf(world, { ground, tilePixels: 0.25 })
    expect([picture.width, picture.height]).toEqual([32, 16])
    expect([pixelAt(picture, 15, 7), pixelAt(picture, 16, 7), pixelAt(picture, 15, 8)]).toEqual([rock, grass, grass])
  },
)

test('a region is that part of the whole picture, where textures show', async () => {
  const whole = await pictureOf(world, { ground: true, tilePixels: 4 })
  const part = await pictureOf(world, { ground: true, tilePixels: 4, region: { x: 61, y: 30, width: 6, height: 5 } })
  const across = Array.from({ length: 24 }, (_, x) => pixelAt(part, x, 2))
  expect(across).toEqual(across.map((_, x) => pixelAt(whole, 61 * 4 + x, 29 * 4 + 2)))
  expect(new Set(across.map(String)).size).toBeGreaterThan(4)
})

test('a picture that would be too large is refused', async () => {
  expect(await refusalOf(pictureOf(world, { tilePixels: 200 }))).toContain('would be 25600 × 12800 pixels')
})

import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { group, repeat, type Colour, type Shape } from '../shape/shape'
import { blob, cone, lathe, rod, tube } from '../shape/solids'
import { casement } from './house-fittings'
import { closedDoor } from './towers'

const GALLERY = 8.6
const BANDS = 5

const girth = (z: number): number => 1.5 - (0.5 * z) / GALLERY

const drum = (sides: number, radius: number, from: number, to: number, colour: Colour): Shape =>
  tube(
    sides,
    [
      [radius, from],
      [radius, to],
    ],
    colour,
  )

function shaft(sides: number, bands: number): Shape {
  const heights = Array.from({ length: bands + 1 }, (_, i) => (i * GALLERY) / bands)
  return tube(
    sides,
    heights.map((z) => [girth(z), z] as const),
    heights.map((_, i) => (i % 2 ? P.red : P.white)),
  )
}

function lantern(near: boolean): Shape {
  const sides = near ? 12 : 8
  return group(
    lathe(
      sides,
      [
        [1, -0.5],
        [1.65, 0],
        [1.65, 0.15],
      ],
      [P.stoneLight, P.slate],
    ),
    drum(8, 0.85, 0.15, 0.6, P.white),
    drum(8, 0.8, 0.6, 1.8, P.glow),
    cone(sides, 1.2, 1.05, P.red).at(0, 0, 1.75),
    near &&
      group(
        rod(3, [0, -0.82, 0.6], [0, -0.82, 1.8], 0.05, 0.05, P.iron).turn(22.5).around(8),
        rod(3, [0, -1.56, 0.15], [0, -1.56, 0.85], 0.035, 0.035, P.iron).turn(15).around(12),
        drum(12, 1.57, 0.8, 0.88, P.iron).twoSided(),
        blob(5, 2, 0.16, P.gold).at(0, 0, 2.85),
      ),
  )
}

export function lighthouse(): Recipe {
  const window = (z: number): Shape =>
    casement(true, P.glow)
      .scale(0.6, 1, 0.7)
      .pitch(-3)
      .at(0, 0.08 - girth(z), z)
  return {
    draw: (near) =>
      group(
        lathe(
          near ? 12 : 8,
          [
            [1.62, -1.5],
            [1.62, 0.45],
          ],
          P.stone,
        ).mottle(0.15),
        shaft(near ? 12 : 8, BANDS).mottle(0.04),
        lantern(near).at(0, 0, GALLERY),
        closedDoor(near).at(0, -1.48, 0),
        near && repeat(2, (i) => window(3.8 + i * 3.2).around(3)),
      ),
    far: () => group(shaft(3, 3), cone(4, 1.4, 2.8, P.red).at(0, 0, GALLERY)),
  }
}

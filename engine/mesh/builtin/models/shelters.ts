import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { DOWN, EAST, group, NORTH, repeat, SOUTH, UP, WEST, type Colour, type Shape } from '../shape/shape'
import { blob, block, box, cone, lathe, panel, polygon, rod, sheet, slab, stack, tube } from '../shape/solids'
import { mix, noise } from '../shape/vector'
import { roundMasonry } from './towers'

/** A plain pitched roof with its ridge from east to west and its eaves on z = 0. */
function canopy(width: number, depth: number, rise: number, colour: Colour): Shape {
  return slab(
    [
      [-depth / 2, 0],
      [depth / 2, 0],
      [0, rise],
    ],
    width,
    colour,
  ).turn(90)
}

function well(): Recipe {
  const shingles = repeat(3, (row) =>
    repeat(4, (i) =>
      box(0.44, 0.34, 0.05, P.terracotta)
        .without(NORTH, EAST, WEST)
        .pitch(-8)
        .at((i - 1.5) * 0.45, -0.14 - row * 0.27, 0.03),
    ),
  ).mottle(0.16)
  const bucket = group(
    rod(3, [0, 0, 1.2], [0, 0, 1.55], 0.015, 0.015, P.straw),
    lathe(
      6,
      [
        [0.11, 0.98],
        [0.15, 1.22],
      ],
      [P.wood, P.water],
    ),
  )
  return {
    draw: (near) =>
      near
        ? group(
            tube(
              9,
              [
                [0.8, -0.6],
                [0.8, 0.6],
              ],
              P.stoneDark,
            ),
            roundMasonry(9, 0.85, 0.6, 3),
            lathe(
              9,
              [
                [0.92, 0.58],
                [0.9, 0.74],
                [0.62, 0.74],
                [0.62, 0.42],
              ],
              [P.stoneLight, P.stoneLight, P.stoneDark, P.water],
            ).mottle(0.12),
            box(0.13, 0.13, 1.75, P.bark).at(0.74, 0, 0.7).pair(),
            rod(5, [-0.9, 0, 1.58], [0.9, 0, 1.58], 0.06, 0.06, P.wood),
            bucket,
            canopy(1.6, 1.3, 0.48, P.timber).at(0, 0, 2.05),
            shingles.pitch(36).at(0, 0, 2.55).around(2),
            block(1.9, 0.14, 0.12, P.timber).at(0, 0, 2.53),
          )
        : group(
            lathe(
              6,
              [
                [0.92, -0.6],
                [0.92, 0.72],
                [0.6, 0.72],
              ],
              [P.stone, P.stoneLight, P.water],
            ),
            rod(3, [0.74, 0, 0.7], [0.74, 0, 2.1], 0.09, 0.09, P.bark).pair(),
            canopy(1.8, 1.4, 0.52, P.terracotta).at(0, 0, 2.08),
          ),
    far: () => group(box(1.55, 1.55, 1.2, P.stone).at(0, 0, -0.5), canopy(1.8, 1.4, 0.52, P.terracotta).at(0, 0, 2.08)),
  }
}

function marketStall(stripe: Colour): Recipe {
  const produce = [P.red, P.lime, P.orange]
  const awning = (near: boolean): Shape =>
    repeat(7, (i) => {
      const colour = i % 2 ? P.white : stripe
      const half = group(
        polygon(
          [
            [-0.2, -0.6, 2.1],
            [0.2, -0.6, 2.1],
            [0.2, 0, 2.5],
            [-0.2, 0, 2.5],
          ],
          colour,
        ),
        near &&
          polygon(
            [
              [0, -0.62, 1.86],
              [0.2, -0.61, 1.96],
              [0.2, -0.6, 2.1],
              [-0.2, -0.6, 2.1],
              [-0.2, -0.61, 1.96],
            ],
            colour,
          ),
      )
      return (near ? half.twoSided() : half).around(2).at((i - 3) * 0.4, 0.3, 0)
    })
  const tray = (near: boolean, i: number): Shape =>
    (near
      ? group(
          box(0.7, 0.55, 0.12, P.wood).paintFacing(UP, P.timber),
          repeat(6, (k) =>
            cone(5, 0.125, 0.11, produce[i])
              .turn(40 * noise(i, k))
              .at(((k % 3) - 1) * 0.21, k < 3 ? -0.12 : 0.12, 0.13),
          ),
        )
      : sheet(0.65, 0.5, produce[i]).at(0, 0, 0.15)
    )
      .pitch(12)
      .at((i - 1) * 0.8, -0.55, 0.82)
  const pole = (near: boolean, y: number): Shape =>
    rod(near ? 4 : 3, [1.3, y, -0.4], [1.3, y, 2.12], 0.06, 0.06, P.bark).pair()
  return {
    draw: (near) =>
      group(
        awning(near),
        pole(near, -0.24),
        pole(near, 0.84),
        box(2.55, 0.75, 1.1, P.wood).paintFacing(UP, P.woodLight).at(0, -0.55, -0.3),
        repeat(3, (i) => tray(near, i)),
        near &&
          group(
            panel(2.2, 0.4, stripe).at(0, -0.94, 0.38),
            box(0.55, 0.55, 0.85, P.woodLight).turn(12).at(0.8, 0.5, -0.3),
            blob(5, 2, 0.32, P.ochre).at(-0.8, 0.5, 0.24),
          ),
      ),
    far: () =>
      group(
        box(2.55, 0.8, 1.2, P.wood).at(0, -0.55, -0.3),
        canopy(2.8, 1.25, 0.45, mix(stripe, P.white, 0.4))
          .without(EAST, WEST)
          .at(0, 0.3, 2.05),
      ),
  }
}

function tent(): Recipe {
  const canvas = (depth: number, colour: Colour): Shape =>
    slab(
      [
        [-1.5, -0.3],
        [1.5, -0.3],
        [0, 2],
      ],
      depth,
      colour,
    ).without(DOWN)
  const flap = polygon(
    [
      [0.5, -1.23, 0],
      [0.85, -1.38, 0.35],
      [0, -1.23, 1.65],
    ],
    P.terracotta,
  ).twoSided()
  return {
    draw: (near) =>
      group(
        near
          ? repeat(5, (i) =>
              canvas(0.48, i % 2 ? P.ochre : P.plaster)
                .without(...(i > 0 ? [SOUTH] : []), ...(i < 4 ? [NORTH] : []))
                .at(0, (i - 2) * 0.48, 0),
            )
          : canvas(2.4, P.plaster),
        polygon(
          [
            [-0.5, -1.22, 0],
            [0.5, -1.22, 0],
            [0, -1.22, 1.65],
          ],
          P.timber,
        ),
        near &&
          group(
            flap.pair(),
            rod(4, [0, -1.4, 2], [0, 1.4, 2], 0.06, 0.06, P.bark),
            group(
              rod(4, [0.2, -1.28, 1.7], [-0.2, -1.28, 2.35], 0.045, 0.04, P.bark),
              stack(
                [
                  [-0.3, 0.05, 0.05],
                  [0.2, 0.09, 0.09],
                ],
                P.wood,
              ).at(1.42, -1.15, 0),
            )
              .pair()
              .around(2),
          ),
      ),
    far: (colour) => canvas(2.4, colour),
  }
}

export const SHELTERS = {
  well,
  'market-stall': () => marketStall(P.red),
  'blue-stall': () => marketStall(P.blue),
  tent,
} satisfies Record<string, () => Recipe>

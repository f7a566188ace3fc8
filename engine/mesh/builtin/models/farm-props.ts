import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { DOWN, EAST, group, NORTH, repeat, SOUTH, UP, WEST, type Shape } from '../shape/shape'
import { blob, block, box, cone, disc, hull, lathe, rod, stack, tube } from '../shape/solids'
import { farBox, farMound } from '../shape/stand-ins'
import { mix, noise } from '../shape/vector'

function haystack(): Recipe {
  return {
    draw: (near) =>
      near
        ? group(
            lathe(
              9,
              [
                [0.85, -0.4],
                [0.95, 0.35],
                [0.84, 0.85],
                [0.92, 0.82],
                [0.6, 1.4],
                [0.66, 1.38],
                [0.08, 1.9],
              ],
              P.straw,
            )
              .rough(0.04)
              .gradient(P.strawDark, P.straw)
              .mottle(0.12),
            rod(4, [0, 0, 1.7], [0.05, 0, 2.3], 0.05, 0.03, P.bark),
          )
        : lathe(
            6,
            [
              [0.98, -0.4],
              [0.88, 0.9],
              [0, 1.95],
            ],
            [mix(P.strawDark, P.straw, 0.4), P.straw],
          ),
    far: farMound(1.9, 1.9, 1.75),
  }
}

function woodpile(): Recipe {
  const log = (length: number): Shape =>
    hull(
      [
        [-length / 2, 0.34, 0.32],
        [length / 2, 0.34, 0.32],
      ],
      P.bark,
      0.55,
    )
      .without(DOWN)
      .paintFacing(SOUTH, P.woodLight)
      .paintFacing(NORTH, P.woodLight)
  const row = (level: number): Shape =>
    repeat(5 - level, (i) => log(0.8 + 0.1 * noise(level, i)).at((i - 2 + level / 2) * 0.35, 0, 0.1 + level * 0.27))
  return {
    draw: (near) =>
      near
        ? repeat(3, row).mottle(0.25)
        : stack(
            [
              [-0.3, 2.1, 0.8],
              [0.78, 0.95, 0.8],
            ],
            P.bark,
          )
            .without(DOWN)
            .paintFacing(SOUTH, P.woodLight)
            .paintFacing(NORTH, P.woodLight),
    far: farBox(1.45, 0.8, 0.7),
  }
}

function cart(): Recipe {
  const wheel = group(
    tube(
      8,
      [
        [0.33, -0.04],
        [0.42, -0.04],
        [0.42, 0.04],
        [0.33, 0.04],
        [0.33, -0.04],
      ],
      [P.woodLight, P.iron, P.woodLight, P.wood],
    ),
    repeat(3, (i) => rod(3, [-0.35, 0, 0], [0.35, 0, 0], 0.035, 0.035, P.wood).turn(i * 60)),
  )
  const sack = (i: number): Shape =>
    blob(5, 2, 0.27, i === 1 ? P.straw : P.ochre)
      .turn(i * 40)
      .at(i * 0.36 - 0.6, 0.08 * (-1) ** i, 0.82)
  const shaft = rod(4, [0.3, 0.26, 0.5], [0.98, 0.22, 0.02], 0.04, 0.035, P.bark)
  return {
    draw: (near) =>
      group(
        near
          ? group(
              stack(
                [
                  [0.45, 1.2, 0.62],
                  [0.85, 1.4, 0.78],
                  [0.85, 1.3, 0.68],
                  [0.6, 1.2, 0.6],
                ],
                [P.wood, P.woodLight, P.bark],
              ).at(-0.25, 0, 0),
              repeat(3, sack),
              shaft,
              shaft.at(0, -0.5, 0),
            )
          : box(1.35, 0.74, 0.45, P.wood).paintFacing(UP, P.ochre).at(-0.25, 0, 0.42),
        (near ? wheel : disc(6, 0.42, P.bark).twoSided()).pitch(90).at(0, -0.44, 0.4).around(2).at(-0.3, 0, 0),
      ),
    far: farBox(1.4, 0.8, 0.85),
  }
}

function scarecrow(): Recipe {
  const coat = (near: boolean): Shape =>
    stack(
      [
        [0.65, 0.5, 0.3],
        [1.35, 0.36, 0.2],
      ],
      P.blue,
      near ? 0.3 : 0,
    ).without(DOWN)
  return {
    draw: (near) =>
      group(
        cone(3, 0.08, 2, P.bark).at(0, 0, -0.4),
        coat(near),
        rod(near ? 5 : 3, [-0.48, 0, 1.2], [0.48, 0, 1.28], 0.1, 0.1, P.blue),
        near
          ? lathe(
              7,
              [
                [0.33, 1.6],
                [0.17, 1.68],
                [0.03, 1.98],
              ],
              P.leather,
            ).rough(0.025)
          : cone(4, 0.33, 0.5, P.leather).at(0, 0, 1.45),
        near &&
          group(
            blob(6, 2, 0.2, P.ochre).at(0, 0, 1.5),
            block(0.05, 0.05, 0.05, P.ink).at(0.07, -0.16, 1.48).pair(),
            block(0.13, 0.03, 0.13, P.red).without(EAST, WEST).at(0.06, -0.14, 0.8),
            repeat(3, (i) => rod(3, [0.44, 0, 0], [0.62, 0, (i - 1) * 0.1], 0.05, 0, P.straw))
              .pair()
              .roll(-5)
              .at(0, 0, 1.24),
            rod(3, [0.1, 0, 0.7], [0.2, 0, 0.42], 0.07, 0, P.straw).around(5),
          ),
      ),
    far: (colour) =>
      tube(
        3,
        [
          [0, 0],
          [0.4, 1.2],
          [0, 1.95],
        ],
        colour,
      ),
  }
}

export const FARM_PROPS = { haystack, woodpile, cart, scarecrow } satisfies Record<string, () => Recipe>

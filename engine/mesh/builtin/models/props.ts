import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { DOWN, group, repeat, type Colour, type Shape } from '../shape/shape'
import { blob, block, box, cone, disc, lathe, panel, rod, slab, stack, tube } from '../shape/solids'
import { farBox, farMound } from '../shape/stand-ins'
import { mix, noise } from '../shape/vector'

function barrel(): Recipe {
  const heights = [-0.3, 0.14, 0.22, 0.45, 0.68, 0.76, 0.9]
  const staves = heights.map((z): [number, number] => [0.39 - 0.4 * (Math.max(0, z) - 0.45) ** 2, z])
  return {
    draw: (near) =>
      near
        ? lathe(
            9,
            [...staves, [0.27, 0.9], [0.27, 0.85]],
            [P.wood, P.iron, P.wood, P.wood, P.iron, P.wood, P.woodLight, P.timber, P.woodLight],
          ).mottle(0.12)
        : lathe(
            5,
            [
              [0.3, -0.3],
              [0.41, 0.45],
              [0.32, 0.9],
            ],
            [P.wood, P.wood, P.woodLight],
          ),
    far: farMound(0.8, 0.8, 0.85),
  }
}

function crate(): Recipe {
  const side = group(
    repeat(3, (i) => panel(0.62, 0.195, mix(P.bark, P.wood, 0.75 + 0.25 * noise(i))).at(0, 0, i * 0.21 - 0.31)),
    panel(0.1, 0.8, P.woodLight).at(0, 0, -0.4).roll(45).at(0, -0.012, 0),
  ).at(0, -0.41, 0)
  return {
    draw: (near) =>
      group(
        box(0.8, 0.8, 1.1, near ? P.woodLight : mix(P.wood, P.woodLight, 0.5)).at(0, 0, -0.3),
        near && group(side.around(4), side.pitch(-90)).at(0, 0, 0.4),
      ),
    far: farBox(0.8, 0.8, 0.8),
  }
}

function lampPost(): Recipe {
  const lantern = group(
    stack(
      [
        [0, 0.14, 0.14],
        [0.05, 0.22, 0.22],
        [0.4, 0.32, 0.32],
      ],
      [P.iron, P.glow],
    ),
    rod(3, [0.11, 0.11, 0.05], [0.16, 0.16, 0.4], 0.02, 0.02, P.iron).around(4),
    stack(
      [
        [0.4, 0.4, 0.4],
        [0.54, 0.1, 0.1],
        [0.68, 0, 0],
      ],
      P.iron,
    ),
  )
  return {
    draw: (near) =>
      near
        ? group(
            lathe(
              6,
              [
                [0.22, -0.4],
                [0.2, 0.22],
                [0.1, 0.3],
                [0.055, 0.7],
                [0.045, 2.2],
              ],
              [P.stone, P.stoneLight, P.iron],
            ),
            block(0.44, 0.04, 0.04, P.iron).at(0, 0, 1.98),
            lantern.at(0, 0, 2.2),
          )
        : group(
            cone(3, 0.14, 3.1, P.iron).at(0, 0, -0.4),
            tube(
              4,
              [
                [0.13, 2.2],
                [0.25, 2.6],
                [0, 2.8],
              ],
              [P.glow, P.iron],
            ),
          ),
    far: () =>
      group(
        cone(3, 0.12, 2.6, P.iron),
        tube(
          3,
          [
            [0, 2.1],
            [0.28, 2.55],
            [0, 2.8],
          ],
          P.glow,
        ),
      ),
  }
}

function signpost(): Recipe {
  const arrow = (near: boolean, colour: Colour): Shape =>
    near
      ? group(
          slab(
            [
              [-0.3, 0],
              [0.36, 0],
              [0.52, 0.13],
              [0.36, 0.26],
              [-0.3, 0.26],
            ],
            0.05,
            colour,
          ),
          repeat(3, (i) => panel(0.1 + (i % 2) * 0.06, 0.05, P.timber).at(i * 0.18 - 0.14, -0.032, 0.105)),
        )
      : panel(0.75, 0.26, colour).at(0.08, 0, 0).twoSided()
  return {
    draw: (near) =>
      group(
        near ? box(0.12, 0.12, 2.2, P.bark).at(0, 0, -0.4) : cone(3, 0.12, 2.4, P.bark).at(0, 0, -0.4),
        arrow(near, P.woodLight).roll(-5).at(0, -0.085, 1.42).turn(10),
        arrow(near, P.ochre).mirror().roll(-4).at(0, -0.085, 1.06).turn(-15),
      ),
    far: (colour) =>
      tube(
        3,
        [
          [0, 0],
          [0.28, 1.4],
          [0, 1.8],
        ],
        colour,
      ),
  }
}

function banner(): Recipe {
  const cloth = (colour: Colour): Shape =>
    slab(
      [
        [0, 1.45],
        [0.36, 1.75],
        [0.36, 2.9],
        [-0.36, 2.9],
        [-0.36, 1.75],
      ],
      0.03,
      colour,
    ).at(0, -0.08, 0)
  return {
    draw: (near) =>
      near
        ? group(
            lathe(
              5,
              [
                [0.07, -0.5],
                [0.045, 3.05],
                [0.09, 3.15],
                [0, 3.35],
              ],
              [P.bark, P.gold],
            ),
            block(0.92, 0.07, 0.07, P.bark).at(0, -0.07, 2.88),
            cloth(P.red),
            disc(4, 0.24, P.gold).turn(45).pitch(90).at(0, -0.11, 2.25),
            panel(0.72, 0.08, P.gold).at(0, -0.11, 2.7),
          )
        : group(cone(3, 0.1, 3.8, P.bark).at(0, 0, -0.5), panel(0.72, 1.3, P.red).at(0, -0.08, 1.6).twoSided()),
    far: () => panel(0.72, 1.3, P.red).at(0, -0.03, 1.6).around(2),
  }
}

function campfire(): Recipe {
  const flame = (radius: number, height: number): Shape =>
    tube(
      5,
      [
        [radius * 0.5, 0],
        [radius, height * 0.3],
        [0, height],
      ],
      P.orange,
    )
      .rough(0.02)
      .gradient(P.orange, P.gold)
  return {
    draw: (near) =>
      near
        ? group(
            repeat(8, (i) =>
              blob(4, 2, 0.125, P.stone)
                .at(0.38, 0, 0.04)
                .turn(i * 45),
            )
              .rough(0.02)
              .mottle(0.2),
            lathe(
              6,
              [
                [0.36, -0.3],
                [0.36, 0.03],
              ],
              P.ink,
            ),
            rod(4, [0.3, 0.04, 0.03], [0.03, 0, 0.25], 0.055, 0.045, P.bark).around(5),
            flame(0.16, 0.68).at(0, 0, 0.1),
            flame(0.08, 0.36).roll(16).at(0.1, 0, 0.14).around(3),
          )
        : group(
            lathe(
              6,
              [
                [0.52, -0.1],
                [0.36, 0.13],
              ],
              [P.stone, P.timber],
            ),
            cone(4, 0.24, 0.65, P.amber).at(0, 0, 0.1),
          ),
    far: () => cone(4, 0.35, 0.65, P.orange),
  }
}

function gravestone(): Recipe {
  const cross = group(panel(0.06, 0.36, P.stoneDark), panel(0.24, 0.06, P.stoneDark).at(0, -0.005, 0.21)).at(
    0,
    -0.085,
    0.36,
  )
  return {
    draw: (near) =>
      near
        ? group(
            group(
              slab(
                [
                  [-0.28, 0],
                  [0.28, 0],
                  [0.28, 0.72],
                  [0.14, 0.9],
                  [-0.14, 0.9],
                  [-0.28, 0.72],
                ],
                0.15,
                P.stoneLight,
              ).without(DOWN),
              cross,
            )
              .roll(4)
              .at(0, 0.25, 0),
            box(0.72, 0.32, 0.42, P.stone).at(0, 0.25, -0.3),
            blob(4, 1, 0.07, P.violet).at(0.06, 0, 0.06).around(3).at(0.1, -0.1, 0),
          )
        : box(0.56, 0.16, 1.15, P.stoneLight).at(0, 0.25, -0.3),
    far: farMound(0.6, 0.4, 0.85),
  }
}

export const PROPS = { barrel, crate, 'lamp-post': lampPost, signpost, banner, campfire, gravestone } satisfies Record<
  string,
  () => Recipe
>

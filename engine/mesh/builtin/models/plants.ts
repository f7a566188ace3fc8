import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { fuse, group, NOTHING, repeat, type Colour, type Shape } from '../shape/shape'
import { blob, cone, disc, lathe, polygon, rod, tube } from '../shape/solids'
import { farMound } from '../shape/stand-ins'
import { mix, noise } from '../shape/vector'

/** Spreads things evenly over a circle, in a sunflower's spiral. */
function scatter(count: number, radius: number, make: (index: number) => Shape): Shape {
  return repeat(count, (i) =>
    make(i)
      .at(radius * Math.sqrt((i + 0.3) / count), 0, 0)
      .turn(i * 137.5),
  )
}

/** A pointed leaf that leans east. */
function blade(width: number, height: number, lean: number, colour: Colour): Shape {
  return polygon(
    [
      [0, -width / 2, -0.1],
      [0, width / 2, -0.1],
      [lean, 0, height],
    ],
    colour,
  ).twoSided()
}

function bush(berries?: Colour): Recipe {
  const lump = (i: number): Shape =>
    blob(6, 2, 0.33, P.leaf)
      .at(0.28, 0, 0.2 + i * 0.04)
      .turn(i * 125)
  const berry = (i: number, colour: Colour): Shape =>
    blob(3, 1, 0.075, colour)
      .at(0.44, 0, 0)
      .roll(-4 - i * 5)
      .turn(i * 137.5)
      .at(0, 0, 0.45)
  return {
    draw: (near) =>
      group(
        (near
          ? fuse(blob(7, 3, 0.46, P.leaf).at(0, 0, 0.44), lump(0), lump(1), lump(2))
          : blob(6, 2, 0.58, P.leaf).at(0, 0, 0.3)
        )
          .rough(0.04)
          .gradient(P.leafDark, berries ? P.leaf : P.leafLight)
          .mottle(0.12),
        near && berries !== undefined && repeat(14, (i) => berry(i, berries)),
      ),
    far: () => farMound(1.1, 1.1, 0.9)(mix(P.leafDark, berries ? P.leaf : P.leafLight, 0.6)),
  }
}

function flowers(petals: readonly Colour[]): Recipe {
  const flower = (near: boolean, i: number): Shape => {
    const height = 0.28 + 0.09 * noise(i)
    const colour = petals[i % petals.length]
    if (!near) return disc(4, 0.115, colour).at(0, 0, height)
    return group(
      rod(3, [0, 0, -0.3], [0, 0, height], 0.025, 0, P.leafDark),
      blade(0.1, 0.18, 0.16, P.leaf).turn(i * 80),
      group(
        lathe(
          5,
          [
            [0, -0.06],
            [0.105, 0],
          ],
          colour,
        ),
        cone(4, 0.04, 0.035, P.amber),
      )
        .roll(14)
        .at(0, 0, height),
    )
  }
  return { draw: (near) => scatter(8, 0.42, (i) => flower(near, i)), far: () => NOTHING }
}

function tallGrass(): Recipe {
  const tuft = (near: boolean, i: number): Shape =>
    repeat(near ? 6 : 3, (k) =>
      blade(near ? 0.14 : 0.3, 0.48 + 0.16 * noise(i, k), 0.2, mix(P.leafLight, P.lime, 0.5 + 0.5 * noise(k, i)))
        .at(0.03, 0, 0)
        .turn(k * 137.5),
    )
  return { draw: (near) => scatter(near ? 5 : 3, 0.34, (i) => tuft(near, i)), far: () => NOTHING }
}

function fern(): Recipe {
  const frond = (near: boolean, colour: Colour): Shape =>
    group(
      polygon(
        [
          [0, 0, -0.05],
          [0.11, 0.28, 0.34],
          [-0.11, 0.28, 0.34],
        ],
        colour,
      ),
      polygon(
        [
          [-0.11, 0.28, 0.34],
          [0.11, 0.28, 0.34],
          [0, 0.6, 0.3],
        ],
        colour,
      ),
      near &&
        repeat(2, (i) =>
          polygon(
            [
              [0, 0.12 + i * 0.16, 0.15 + i * 0.18],
              [0.2, 0.3 + i * 0.16, 0.24 + i * 0.05],
              [0, 0.28 + i * 0.16, 0.32],
            ],
            colour,
          ),
        ).pair(),
    )
  return {
    draw: (near) =>
      near
        ? group(frond(true, P.pine).around(6), frond(true, P.leafLight).scale(0.8).pitch(25).turn(30).around(4))
            .twoSided()
            .mottle(0.12)
        : frond(false, P.leaf).around(7),
    far: () => NOTHING,
  }
}

function reeds(): Recipe {
  const cattail = (i: number): Shape =>
    group(
      rod(3, [0, 0, -0.5], [0, 0, 1.45], 0.03, 0, P.leaf),
      lathe(
        4,
        [
          [0.045, 1],
          [0.045, 1.25],
        ],
        P.bark,
      ),
    )
      .scale(1, 1, 0.9 + 0.15 * noise(i))
      .roll(6)
  const leaf = (width: number, i: number): Shape =>
    blade(width, 1.15 + 0.25 * noise(i), 0.2, i % 2 ? P.leaf : P.leafLight)
      .turn(40 * noise(i, 1))
      .at(0, 0, -0.2)
  return {
    draw: (near) =>
      near
        ? group(
            scatter(16, 0.36, (i) => leaf(0.17, i)),
            scatter(6, 0.3, cattail),
          )
        : scatter(10, 0.36, (i) => leaf(0.28, i)),
    far: () => cone(3, 0.55, 1.3, P.leafDark).at(0, 0, -0.1),
  }
}

function mushrooms(): Recipe {
  const mushroom = (near: boolean): Shape =>
    near
      ? group(
          tube(
            5,
            [
              [0.07, -0.3],
              [0.045, 0.22],
            ],
            P.plaster,
          ),
          lathe(
            7,
            [
              [0.19, 0.2],
              [0.15, 0.29],
              [0.06, 0.34],
            ],
            P.red,
          ),
          disc(4, 0.032, P.white).roll(29).at(0.1, 0, 0.322).around(4),
        )
      : cone(5, 0.2, 0.18, P.red).at(0, 0, 0.16)
  return {
    draw: (near) =>
      scatter(3, 0.33, (i) =>
        mushroom(near)
          .scale(1.2 - i * 0.27)
          .roll(i * 7),
      ),
    far: () => NOTHING,
  }
}

function wheat(): Recipe {
  const stalk = (i: number): Shape =>
    group(
      blade(0.11, 0.75, 0, P.straw),
      tube(
        3,
        [
          [0, 0.42],
          [0.095, 0.6],
          [0, 0.9],
        ],
        P.straw,
      ),
    )
      .scale(1, 1, 1 + 0.12 * noise(i))
      .roll(7)
      .turn(i * 70)
  const grid = (side: number, make: (index: number) => Shape): Shape =>
    repeat(side * side, (i) =>
      make(i).at(
        ((i % side) + 0.5) / side - 0.5 + 0.05 * noise(i, 1),
        (Math.floor(i / side) + 0.5) / side - 0.5 + 0.05 * noise(i, 2),
        0,
      ),
    )
  return {
    draw: (near) =>
      near
        ? grid(5, stalk).mottle(0.1)
        : grid(3, (i) =>
            cone(3, 0.17, 1, P.straw)
              .turn(i * 70)
              .at(0, 0, -0.1),
          ),
    far: () => farMound(1.2, 1.2, 0.75)(P.strawDark),
  }
}

function pumpkins(): Recipe {
  const pumpkin = (near: boolean): Shape =>
    near
      ? group(
          lathe(
            8,
            [
              [0.13, -0.06],
              [0.25, 0.08],
              [0.25, 0.2],
              [0.15, 0.31],
              [0, 0.28],
            ],
            P.orange,
          ).mottle(0.16),
          rod(3, [0, 0, 0.27], [0.04, 0, 0.41], 0.04, 0.025, P.leafDark),
        )
      : lathe(
          5,
          [
            [0.27, -0.05],
            [0.2, 0.3],
          ],
          P.orange,
        )
  return {
    draw: (near) =>
      group(
        pumpkin(near).at(-0.17, 0.12, 0),
        pumpkin(near).scale(0.7).turn(50).at(0.24, -0.2, 0),
        near && scatter(6, 0.42, () => disc(5, 0.13, P.leafDark).roll(-15).at(0, 0, 0.05)),
      ),
    far: () => cone(4, 0.42, 0.35, P.orange),
  }
}

function cactus(): Recipe {
  const column = (near: boolean, radius: number, height: number): Shape =>
    near
      ? lathe(
          7,
          [
            [radius * 0.85, 0],
            [radius, height - radius],
            [radius * 0.55, height],
          ],
          P.pine,
        )
      : lathe(
          3,
          [
            [radius * 1.2, 0],
            [radius, height],
          ],
          P.pine,
        )
  const arm = (near: boolean): Shape =>
    group(near && rod(5, [0, 0, 0], [0.44, 0, 0.1], 0.11, 0.11, P.pine), column(near, 0.13, 0.7).at(0.37, 0, 0))
  return {
    draw: (near) =>
      group(
        column(near, 0.21, 2.3).at(0, 0, -0.4),
        arm(near).at(0, 0, 0.6),
        arm(near).turn(175).at(0, 0, 0.9),
        near && blob(4, 1, 0.09, P.rose).at(0, 0, 1.95),
      ).mottle(0.18),
    far: (colour) => cone(3, 0.55, 2.4, colour).at(0, 0, -0.3),
  }
}

export const PLANTS = {
  bush: () => bush(),
  'berry-bush': () => bush(P.red),
  flowers: () => flowers([P.white, P.gold, P.red]),
  cornflowers: () => flowers([P.violet, P.blue, P.blossom]),
  'tall-grass': tallGrass,
  fern,
  reeds,
  mushrooms,
  wheat,
  pumpkins,
  cactus,
} satisfies Record<string, () => Recipe>

import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { group, repeat, UP, type Colour, type Shape } from '../shape/shape'
import { blob, cone, disc, lathe, polygon, rod, tube } from '../shape/solids'
import { mix, noise, rotate, Z, type Vec3 } from '../shape/vector'
import { crown, farCrown, farTrunk, trunk, type Clump } from './tree-parts'

function broadleaf(low: Colour, high: Colour): Recipe {
  const clumps: Clump[] = [
    [0, 0.05, 3.55, 1.4],
    [1.05, -0.3, 2.75, 1.0],
    [-1.0, -0.45, 2.85, 1.05],
    [0.35, 1.05, 2.8, 1.0],
    [-0.75, 0.8, 2.6, 0.75],
    [0.1, -1.0, 3.1, 0.75],
  ]
  const merged: Clump[] = [
    [-0.35, 0.05, 3.3, 1.7],
    [0.75, 0.05, 2.9, 1.4],
  ]
  return {
    draw: (near) =>
      group(
        trunk(near, 0.27, 2.6, P.bark),
        near && rod(4, [0, 0, 1.2], [0.95, -0.3, 2.3], 0.15, 0.08, P.bark),
        near && rod(4, [0, 0, 1.45], [-0.9, -0.4, 2.4], 0.14, 0.08, P.bark),
        (near ? crown(clumps, 7, 3, 0.85) : crown(merged, 6, 2, 0.85)).gradient(low, high).mottle(0.1),
      ),
    far: () => group(farTrunk(0.27, 3.2, P.bark), farCrown(2.45, 1.25, 5.1, mix(low, high, 0.63))),
  }
}

function appleTree(): Recipe {
  const clumps: Clump[] = [
    [0, 0, 2.2, 1.15],
    [0.7, -0.1, 1.8, 0.75],
    [-0.65, 0.2, 1.85, 0.8],
  ]
  const apple = (i: number): Shape =>
    blob(4, 1, 0.13, P.red)
      .at(1.02, 0, 0)
      .roll(-8 - (i % 3) * 22)
      .turn(i * 137)
      .at(0, 0, 2.17)
  return {
    draw: (near) =>
      group(
        trunk(near, 0.17, 1.6, P.bark),
        (near ? crown(clumps, 7, 3, 0.9) : crown([[0, 0, 2.1, 1.35]], 7, 2, 0.85))
          .gradient(P.leafDark, P.leafLight)
          .mottle(0.1),
        near && repeat(13, apple),
      ),
    far: () => group(farTrunk(0.17, 2, P.bark), farCrown(1.65, 0.8, 3.5, mix(P.leafDark, P.leafLight, 0.65))),
  }
}

function pine(snowy: boolean): Recipe {
  const needles = (height: number): Colour => mix(P.pineDark, P.pine, 0.3 + 0.7 * height)
  const bough = (i: number): Shape => {
    const peak: Vec3 = [0, 0, 1.55 - i * 0.04]
    const tip = (k: number): Vec3 =>
      rotate(k % 2 ? [1.38 - i * 0.25, 0, 0.14] : [1.65 - i * 0.3, 0, 0], Z, (k % 12) * 30)
    // Pale tips against a dark heart keep each tier distinct from the one above.
    const inner = (k: number): Vec3 => mix(tip(k), peak, 0.2)
    const heart = snowy ? P.snow : needles(i / 5 - 0.35)
    return group(
      repeat(12, (k) => polygon([tip(k), tip(k + 1), inner(k + 1), inner(k)], needles(i / 5 + 0.3))),
      repeat(12, (k) => polygon([inner(k), inner(k + 1), peak], heart)),
      repeat(12, (k) => polygon([tip(k + 1), tip(k), [0, 0, 0.3]], P.pineDark)),
    )
      .turn(i * 33)
      .pitch(3 * noise(i))
      .at(0, 0, 1 + i * 0.88)
  }

  // The underside is never seen, but it casts the shadow.
  const tier = (sides: number, radius: number, height: number, colour: Colour): Shape =>
    group(cone(sides, radius, height, colour), disc(sides, radius, colour).insideOut())
  const plainBough = (i: number): Shape => {
    const [radius, height] = [1.58 - i * 0.36, 2.4 - i * 0.1]
    const snow = cone(6, radius * 0.82, height * 0.8, P.snow).at(0, 0, height * 0.23)
    return group(tier(6, radius, height, needles(i / 2.5)), snowy && snow)
      .turn(i * 25)
      .at(0, 0, 1.05 + i * 1.35)
  }
  return {
    draw: (near) => group(trunk(near, 0.2, 1.6, P.bark), (near ? repeat(5, bough) : repeat(3, plainBough)).mottle(0.1)),
    far: () =>
      group(farTrunk(0.2, 2.4, P.bark), tier(5, 1.58, 4.95, mix(needles(0.55), P.snow, snowy ? 0.45 : 0)).at(0, 0, 1)),
  }
}

function birch(): Recipe {
  const clumps: Clump[] = [
    [0.1, 0, 4.0, 0.92],
    [-0.5, -0.2, 3.1, 0.72],
    [0.6, 0.3, 2.95, 0.68],
    [-0.1, 0.55, 3.3, 0.6],
  ]
  const merged: Clump[] = [
    [0.15, 0.05, 3.8, 1.1],
    [-0.15, 0.1, 3.05, 0.95],
  ]
  const rings = [-0.5, 0.45, 0.56, 1.05, 1.13, 1.6, 1.7, 3.4].map((z): [number, number] => [0.16 - z * 0.025, z])
  const stripes = rings.map((_, i) => (i % 2 ? P.stoneDark : P.white))
  return {
    draw: (near) =>
      group(
        near ? tube(5, rings, stripes).rough(0.025) : trunk(false, 0.11, 3, P.white),
        near && rod(3, [0, 0, 1.7], [0.55, 0.3, 2.6], 0.06, 0.04, P.white),
        near && rod(3, [0, 0, 1.95], [-0.5, -0.2, 2.7], 0.06, 0.04, P.white),
        (near ? crown(clumps, 7, 3, 1.2) : crown(merged, 5, 2, 1.15)).gradient(P.leaf, P.lime).mottle(0.1),
      ),
    far: () => group(farTrunk(0.12, 3.6, P.white), farCrown(1.55, 1.8, 5.4, mix(P.leaf, P.lime, 0.5))),
  }
}

function palm(): Recipe {
  const top: Vec3 = [0.62, 0, 4.2]
  const lean = ([x, y, z]: Vec3): Vec3 => [x + top[0] * (Math.max(0, z) / top[2]) ** 2, y, z]
  const frond = (spine: readonly Vec3[], colour: Colour): Shape => {
    // Each point of the spine is its reach, half its width, and its height.
    const half = repeat(spine.length - 1, (i) => {
      const [[y0, w0, z0], [y1, w1, z1]] = [spine[i], spine[i + 1]]
      const edge: Vec3[] = [
        [w0, y0, z0 - w0 * 0.5],
        [w1, y1, z1 - w1 * 0.5],
      ]
      return polygon([[0, y0, z0], ...edge.filter(([x]) => x > 0), [0, y1, z1]], colour)
    })
    return half.pair()
  }
  const fronds = (count: number, leaf: (colour: Colour) => Shape): Shape =>
    repeat(count, (i) =>
      leaf(i % 2 ? P.leafLight : P.leaf)
        .pitch(i % 2 ? 20 : -4)
        .turn((360 * i) / count + noise(i) * 10),
    ).at(...top)
  const collar = (i: number): Shape =>
    tube(
      5,
      [
        [0.19 - i * 0.013, i ? i * 0.7 - 0.05 : -0.5],
        [0.25 - i * 0.015, i * 0.7 + 0.7],
      ],
      i % 2 ? P.wood : P.woodLight,
    )
  return {
    draw: (near) =>
      near
        ? group(
            repeat(6, collar).warp(lean),
            blob(4, 1, 0.18, P.timber)
              .at(0.22, 0, -0.2)
              .around(3)
              .at(...top),
            fronds(8, (colour) =>
              frond(
                [
                  [0, 0, 0],
                  [0.7, 0.36, 0.42],
                  [1.45, 0.36, 0.3],
                  [2.15, 0, -0.45],
                ],
                colour,
              ).twoSided(),
            ).mottle(0.12),
          )
        : group(
            tube(
              3,
              [
                [0.28, -0.5],
                [0.22, 2.2],
                [0.17, 4.2],
              ],
              P.wood,
            ).warp(lean),
            fronds(8, (colour) =>
              frond(
                [
                  [0, 0, 0],
                  [1.05, 0.48, 0.48],
                  [2.15, 0, -0.4],
                ],
                colour,
              ),
            ),
          ),
    far: () =>
      group(
        rod(3, [0, 0, -0.5], top, 0.4, 0, P.wood),
        cone(5, 1.8, 0.7, mix(P.leaf, P.leafLight, 0.15)).at(top[0], 0, 4.05),
      ),
  }
}

function deadTree(): Recipe {
  const limb = (near: boolean, z: number, size: number, degrees: number): Shape =>
    (near
      ? group(
          rod(4, [0, 0, 0], [0.75, 0, 0.5], 0.13, 0.09, P.driftwood),
          rod(4, [0.7, 0, 0.44], [1.05, 0.15, 1.45], 0.09, 0, P.driftwood),
          rod(3, [0.65, 0, 0.44], [1.4, -0.3, 0.7], 0.07, 0, P.driftwood),
        )
      : rod(3, [0, 0, 0], [1.15, 0, 1.15], 0.17, 0, P.driftwood)
    )
      .scale(size)
      .turn(degrees)
      .at(0, 0, z)
  return {
    draw: (near) =>
      group(
        trunk(near, 0.24, 2.3, P.driftwood),
        rod(near ? 6 : 3, [0, 0, 2.2], [0.25, 0.1, 3.9], 0.2, 0, P.driftwood),
        repeat(4, (i) => limb(near, 1.2 + i * 0.4, 1.15 - i * 0.13, i * 150)),
      ).mottle(0.15),
    far: (colour) => farTrunk(0.36, 3.9, colour),
  }
}

function stump(): Recipe {
  return {
    draw: (near) =>
      near
        ? group(
            lathe(
              7,
              [
                [0.46, -0.4],
                [0.44, 0],
                [0.32, 0.2],
                [0.3, 0.48],
                [0.24, 0.48],
              ],
              [P.bark, P.bark, P.bark, P.wood, P.woodLight],
            )
              .rough(0.02)
              .mottle(0.14),
            rod(4, [0.15, 0, 0.18], [0.5, 0, -0.08], 0.14, 0.05, P.bark).turn(20).around(3),
          )
        : lathe(
            5,
            [
              [0.5, -0.4],
              [0.3, 0.48],
            ],
            P.bark,
          ).paintFacing(UP, P.woodLight),
    far: (colour) => cone(4, 0.75, 1.05, colour).at(0, 0, -0.3),
  }
}

export const TREES = {
  oak: () => broadleaf(P.leafDark, P.leafLight),
  maple: () => broadleaf(P.rust, P.amber),
  cherry: () => broadleaf(P.rose, P.blossom),
  'apple-tree': appleTree,
  pine: () => pine(false),
  'snowy-pine': () => pine(true),
  birch,
  palm,
  'dead-tree': deadTree,
  stump,
} satisfies Record<string, () => Recipe>

import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { DOWN, EAST, fuse, group, NORTH, repeat, UP, WEST, type Colour, type Shape } from '../shape/shape'
import { blob, block, box, lathe, panel, rod, sheet, slab, stack } from '../shape/solids'
import { mix, noise } from '../shape/vector'

/** Courses of stone faces, to lay just in front of a dark wall that shows through as mortar. */
function masonry(height: number, columns: number, rows: number): Shape {
  const course = height / rows
  return repeat(rows, (row) =>
    repeat(columns + (row % 2), (column) => {
      // A stone cut by the tile's edge meets its other half, in the same colour, on the next tile.
      const start = (column - (row % 2) / 2) / columns
      const [left, right] = [Math.max(0, start + 0.02), Math.min(1, start + 1 / columns - 0.02)]
      const colour = mix(P.stone, P.stoneLight, 0.5 + 0.5 * noise(row, column % columns))
      return panel(right - left, course - 0.04, colour).at((left + right - 1) / 2, 0, row * course + 0.02)
    }),
  )
}

function wall(): Recipe {
  const plain = (colour: Colour): Shape => box(1, 1, 2.8, colour).at(0, 0, -0.8)
  return {
    draw: (near) =>
      near
        ? group(
            box(0.98, 0.98, 2.6, P.stoneDark).without(UP).at(0, 0, -0.8),
            masonry(2.16, 2, 6).at(0, -0.5, -0.36).around(4),
            stack(
              [
                [1.8, 1, 1],
                [1.94, 1, 1],
                [2, 0.92, 0.92],
              ],
              P.stoneLight,
            ).without(DOWN),
          )
        : plain(P.stone).paintFacing(UP, P.stoneLight),
    far: () => plain(P.stone).paintFacing(UP, P.stoneLight),
  }
}

function lowWall(): Recipe {
  const plain = (colour: Colour): Shape => box(1, 0.5, 1.15, colour).at(0, 0, -0.4)
  const cope = (i: number): Shape =>
    stack(
      [
        [0, 0.33, 0.58],
        [0.12, 0.33, 0.56],
        [0.19, 0.24, 0.4],
      ],
      i === 1 ? P.stone : P.stoneLight,
    )
      .without(DOWN)
      .at((i - 1) / 3, 0, 0.6)
      .rough(0.012)
  return {
    draw: (near) =>
      near
        ? group(
            box(1, 0.47, 1.02, P.stoneDark).at(0, 0, -0.4),
            masonry(0.8, 3, 4).at(0, -0.25, -0.2).around(2),
            repeat(3, cope),
          )
        : plain(P.stone).paintFacing(UP, P.stoneLight),
    far: (colour) => plain(colour).without(EAST, WEST),
  }
}

function post(near: boolean, width: number, height: number): Shape {
  if (!near) return rod(3, [0, 0, -0.4], [0, 0, height], width * 0.7, width * 0.6, P.wood)
  return stack(
    [
      [-0.4, width, width],
      [height - 0.06, width, width],
      [height, width / 2, width / 2],
    ],
    [P.wood, P.woodLight],
  ).without(DOWN)
}

function rail(near: boolean, from: number, to: number, z: number): Shape {
  return rod(near ? 4 : 3, [from, 0, z], [to, 0, z], 0.065, 0.065, P.woodLight)
}

/** Its two sides stand apart, so that welding leaves each its own normal. */
function farFence(colour: Colour): Shape {
  return panel(1, 0.55, colour).at(0, -0.03, 0.27).around(2)
}

function fence(): Recipe {
  return {
    draw: (near) => group(post(near, 0.16, 1), rail(near, -0.5, 0.5, 0.36), rail(near, -0.5, 0.5, 0.72)),
    far: farFence,
  }
}

function fenceCorner(): Recipe {
  const rails = (near: boolean): Shape => group(rail(near, 0, 0.5, 0.36), rail(near, 0, 0.5, 0.72))
  const half = (colour: Colour): Shape => farFence(colour).scale(0.5, 1, 1).at(0.27, 0, 0)
  return {
    draw: (near) => group(post(near, 0.2, 1.08), rails(near), rails(near).turn(90)),
    far: (colour) => group(half(colour), half(colour).turn(90)),
  }
}

function picketFence(): Recipe {
  const picket = (near: boolean): Shape =>
    near
      ? slab(
          [
            [-0.075, -0.3],
            [0.075, -0.3],
            [0.075, 0.78],
            [0, 0.9],
            [-0.075, 0.78],
          ],
          0.04,
          P.white,
        ).without(DOWN)
      : panel(0.15, 1.15, P.white).at(0, 0, -0.3).twoSided()
  return {
    draw: (near) =>
      group(
        repeat(4, (i) => picket(near).at(i / 4 - 0.375, -0.04, 0)),
        near && repeat(2, (i) => box(1, 0.05, 0.08, P.stoneLight).at(0, 0, 0.22 + i * 0.36)),
      ),
    far: farFence,
  }
}

/** Three tiles wide: a length of fence on each side of an open way through. */
function gate(): Recipe {
  const leaf = group(
    repeat(3, (i) => box(0.42, 0.05, 0.1, P.woodLight).at(0.21, 0, 0.2 + i * 0.27)),
    box(0.07, 0.08, 0.82, P.wood).at(0.42, 0, 0.12),
  )
  return {
    draw: (near) =>
      group(
        group(
          post(near, 0.2, 2.25).at(0.65, 0, 0),
          rail(near, 0.65, 1.5, 0.36),
          rail(near, 0.65, 1.5, 0.72),
          near && rod(4, [0.65, 0, 1.75], [0.25, 0, 2.2], 0.05, 0.05, P.wood),
          near && leaf.turn(100).at(0.58, 0.08, 0),
        ).pair(),
        slab(
          [
            [-0.4, 2.15],
            [0.4, 2.15],
            [0, 2.5],
          ],
          2,
          P.terracotta,
        )
          .turn(90)
          .paintFacing(EAST, P.wood)
          .paintFacing(WEST, P.wood),
        near && box(2.1, 0.1, 0.09, P.timber).at(0, 0, 2.43),
        near &&
          repeat(10, (i) =>
            box(0.39, 0.3, 0.04, P.terracotta)
              .without(NORTH, EAST, WEST)
              .pitch(-8)
              .at(((i % 5) - 2) * 0.41, i < 5 ? -0.16 : -0.42, 0.02),
          )
            .mottle(0.16)
            .pitch(41)
            .at(0, 0, 2.5)
            .around(2),
      ),
    far: (colour) => group(farFence(colour).at(1, 0, 0).pair(), sheet(2, 0.8, P.terracotta).at(0, 0, 2.3)),
  }
}

function palisade(): Recipe {
  const stake = (i: number): Shape => {
    const height = 2.1 + 0.15 * noise(i)
    return lathe(
      6,
      [
        [0.19, -0.6],
        [0.18, height],
        [0, height + 0.4],
      ],
      [i % 2 ? P.wood : P.bark, P.woodLight],
    ).at((i - 1) / 3, 0, 0)
  }
  return {
    draw: (near) =>
      near
        ? group(
            repeat(3, stake).mottle(0.12),
            repeat(2, (i) => box(1, 0.38, 0.1, P.timber).at(0, 0, 0.5 + i * 1.1)),
          )
        : box(1, 0.3, 2.9, mix(P.bark, P.wood, 0.4))
            .at(0, 0, -0.6)
            .paintFacing(UP, P.woodLight),
    far: (colour) =>
      stack(
        [
          [-0.6, 1, 0.5],
          [2.35, 1, 0.02],
        ],
        colour,
      ).without(DOWN, UP),
  }
}

function hedge(): Recipe {
  const clump = (i: number): Shape =>
    blob(6, 2, 0.42, P.leaf)
      .turn(i * 25)
      .at(0.2, 0.2, 0.42 + Math.floor(i / 4) * 0.5 + 0.05 * noise(i))
      .turn(i * 90)
  const clipped = (colour: Colour): Shape => box(1, 1, 2.1, colour).at(0, 0, -0.4)
  return {
    draw: (near) =>
      near
        ? fuse(block(0.96, 0.96, 1.9, P.leaf).at(0, 0, -0.4), ...Array.from({ length: 12 }, (_, i) => clump(i)))
            .rough(0.02)
            .gradient(P.leafDark, P.leaf)
            .mottle(0.15)
        : clipped(mix(P.leafDark, P.leaf, 0.4)).paintFacing(UP, P.leaf),
    far: clipped,
  }
}

export const WALLS = {
  wall,
  'low-wall': lowWall,
  fence,
  'fence-corner': fenceCorner,
  'picket-fence': picketFence,
  gate,
  palisade,
  hedge,
} satisfies Record<string, () => Recipe>

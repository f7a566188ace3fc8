import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { DOWN, EAST, group, NORTH, repeat, UP, WEST, type Shape } from '../shape/shape'
import { blob, box, cone, disc, lathe, panel, rod, sheet, slab, stack } from '../shape/solids'
import { farBox } from '../shape/stand-ins'
import { mix, noise } from '../shape/vector'

function legs(near: boolean, x: number, y: number, height: number): Shape {
  const leg = near
    ? rod(4, [x, y, -0.3], [x, y, height], 0.04, 0.06, P.bark)
    : rod(3, [x, y, height], [x, y, -0.3], 0.08, 0, P.bark)
  return leg.pair().around(2)
}

/** Boards that run east to west, with their undersides on z = 0. */
function boards(near: boolean, width: number, depth: number, count: number): Shape {
  if (!near) return box(width, depth, 0.07, P.woodLight)
  return repeat(count, (i) =>
    box(
      width + 0.03 * noise(i),
      depth / count - 0.012,
      0.07,
      mix(P.wood, P.woodLight, 0.75 + 0.25 * noise(i, count)),
    ).at(0, ((i + 0.5) / count - 0.5) * depth, 0),
  )
}

function candle(): Shape {
  return group(
    lathe(
      4,
      [
        [0.07, 0],
        [0.03, 0.03],
        [0.03, 0.17],
      ],
      [P.gold, P.white],
    ),
    cone(3, 0.03, 0.09, P.orange).at(0, 0, 0.17),
  )
}

function table(): Recipe {
  const setting = group(
    disc(6, 0.15, P.white).at(0.55, -0.12, 0.01),
    lathe(
      5,
      [
        [0.055, 0],
        [0.06, 0.13],
      ],
      [P.steel, P.timber],
    ).at(0.68, 0.18, 0),
  )
  const bowl = group(
    lathe(
      6,
      [
        [0.1, 0],
        [0.18, 0.09],
      ],
      [P.terracotta, P.timber],
    ),
    blob(4, 1, 0.07, P.red).at(0.07, 0, 0.12).around(3),
  )
  return {
    draw: (near) =>
      group(
        legs(near, 0.75, 0.3, 0.68),
        boards(near, 1.8, 0.86, 3).at(0, 0, 0.66),
        near && group(sheet(0.5, 0.86, P.teal).at(0, 0, 0.006), setting.around(2), bowl).at(0, 0, 0.73),
      ),
    far: (colour) => sheet(1.8, 0.9, colour).at(0, 0, 0.7),
  }
}

function desk(): Recipe {
  const drawer = (i: number): Shape =>
    group(panel(0.4, 0.15, P.woodLight), panel(0.07, 0.04, P.iron).at(0, -0.01, 0.06)).at(0, -0.34, 0.1 + i * 0.19)
  const book = group(box(0.46, 0.32, 0.02, P.red), sheet(0.2, 0.28, P.white).roll(-8).at(0.105, 0, 0.04).pair())
  const quill = group(
    lathe(
      4,
      [
        [0.05, 0],
        [0.035, 0.07],
      ],
      P.ink,
    ),
    rod(3, [0.1, 0.03, 0.3], [0, 0, 0.05], 0.035, 0, P.white),
  )
  return {
    draw: (near) =>
      group(
        group(box(0.48, 0.66, 1, P.wood).without(UP).at(0, 0, -0.3), near && repeat(3, drawer))
          .at(0.56, 0, 0)
          .pair(),
        boards(near, 1.75, 0.78, 1).at(0, 0, 0.69),
        near &&
          group(
            book.turn(6).at(0, -0.08, 0),
            quill.at(0.42, 0.1, 0),
            candle().at(-0.62, 0.18, 0),
            box(0.22, 0.3, 0.08, P.teal).turn(-15).at(0.66, -0.12, 0),
          ).at(0, 0, 0.76),
      ),
    far: farBox(1.7, 0.75, 0.75),
  }
}

function chair(): Recipe {
  return {
    draw: (near) =>
      near
        ? group(
            legs(true, 0.19, 0.19, 0.4),
            boards(true, 0.5, 0.5, 1).at(0, 0, 0.38),
            stack(
              [
                [0.45, 0.4, 0.38],
                [0.5, 0.34, 0.32],
              ],
              P.red,
            )
              .without(DOWN)
              .at(0, -0.02, 0),
            box(0.06, 0.06, 0.55, P.bark).at(0.2, 0.21, 0.45).pair(),
            repeat(2, (i) =>
              box(0.36, 0.04, 0.12, P.woodLight)
                .without(EAST, WEST)
                .at(0, 0.21, 0.62 + i * 0.2),
            ),
          )
        : group(
            box(0.46, 0.46, 0.47, P.wood).paintFacing(UP, P.red),
            panel(0.46, 0.5, P.wood).at(0, 0.22, 0.47).twoSided(),
          ),
    far: (colour) => cone(3, 0.4, 0.9, colour),
  }
}

function bench(): Recipe {
  return {
    draw: (near) =>
      group(
        legs(near, 0.72, 0.17, 0.4),
        boards(near, 1.8, 0.5, 2).at(0, 0, 0.38),
        near
          ? group(
              box(0.08, 0.07, 0.5, P.bark).at(0.72, 0.26, 0.4).pair(),
              box(1.8, 0.05, 0.24, P.woodLight).at(0, 0.2, 0.66),
            )
          : panel(1.8, 0.26, P.woodLight).at(0, 0.2, 0.64).twoSided(),
      ),
    far: (colour) => sheet(1.8, 0.65, colour).at(0, 0, 0.5),
  }
}

function bed(): Recipe {
  const end = (height: number): Shape =>
    group(
      slab(
        [
          [-0.42, 0.15],
          [0.42, 0.15],
          [0.42, height - 0.12],
          [0, height],
          [-0.42, height - 0.12],
        ],
        0.06,
        P.wood,
      ).without(DOWN, EAST, WEST),
      box(0.1, 0.1, height + 0.3, P.bark)
        .at(0.44, 0, -0.3)
        .pair(),
    )
  const patch = (i: number): Shape =>
    sheet(0.26, 0.27, i % 2 ? P.teal : P.ochre).at(((i % 3) - 1) * 0.26, Math.floor(i / 3) * 0.27 - 0.74, 0.51)
  return {
    draw: (near) =>
      near
        ? group(
            end(0.95).at(0, 0.93, 0),
            end(0.62).at(0, -0.93, 0),
            stack(
              [
                [0.14, 0.88, 1.84],
                [0.28, 0.88, 1.84],
                [0.44, 0.82, 1.8],
              ],
              [P.wood, P.white],
            ).without(DOWN),
            stack(
              [
                [0.22, 0.94, 1.2],
                [0.42, 0.92, 1.2],
                [0.5, 0.8, 1.18],
              ],
              P.teal,
            )
              .without(DOWN)
              .at(0, -0.3, 0),
            repeat(12, patch),
            box(0.9, 0.16, 0.14, P.white).at(0, 0.3, 0.39),
            stack(
              [
                [0.44, 0.6, 0.36],
                [0.52, 0.62, 0.38],
                [0.58, 0.46, 0.26],
              ],
              P.plaster,
              0.25,
            )
              .without(DOWN)
              .at(0, 0.66, 0),
          )
        : group(
            box(0.92, 1.25, 0.5, P.teal).without(NORTH).at(0, -0.32, 0),
            box(0.9, 0.6, 0.48, P.white).at(0, 0.6, 0),
            box(0.96, 0.08, 0.9, P.wood).at(0, 0.93, 0),
          ),
    far: farBox(0.95, 1.9, 0.5),
  }
}

function bookcase(): Recipe {
  const spines = [P.red, P.teal, P.gold, P.blue, P.plaster]
  const book = (row: number, i: number): Shape =>
    box(0.12, 0.2, 0.3 + 0.06 * noise(row, i), spines[(i * 2 + row) % spines.length])
      .without(NORTH)
      .at((i - 2.4 + (row % 2) * 0.8) * 0.135, 0.02, 0.05)
  const shelf = (row: number): Shape =>
    group(
      box(0.82, 0.36, 0.05, P.woodLight).without(NORTH, EAST, WEST),
      repeat(5, (i) => book(row, i)),
    ).at(0, 0, 0.25 + row * 0.5)
  return {
    draw: (near) =>
      (near
        ? group(
            box(0.82, 0.05, 1.8, P.timber).at(0, 0.18, 0),
            box(0.82, 0.38, 0.54, P.wood).at(0, 0, -0.3),
            box(0.06, 0.42, 2.1, P.wood).at(0.44, 0, -0.3).pair(),
            box(1, 0.48, 0.07, P.woodLight).at(0, 0, 1.8),
            repeat(3, shelf),
          )
        : group(
            box(0.94, 0.42, 1.85, P.wood),
            repeat(3, (row) => panel(0.75, 0.34, spines[row]).at(0, -0.23, 0.3 + row * 0.5)),
          )
      ).at(0, 0.24, 0),
    far: (colour) => box(0.94, 0.42, 1.85, colour).at(0, 0.24, 0),
  }
}

function chest(): Recipe {
  const vault = (width: number, grow: number): Shape =>
    slab(
      [
        [-0.27, -0.3],
        [0.27, -0.3],
        [0.29, 0.42],
        [0.15, 0.6],
        [-0.15, 0.6],
        [-0.29, 0.42],
      ],
      width,
      grow > 1 ? P.gold : P.wood,
    )
      .without(DOWN)
      .turn(90)
      .scale(1, grow, grow)
  return {
    draw: (near) =>
      near
        ? group(
            vault(0.84, 1).mottle(0.12),
            vault(0.09, 1.05).at(0.3, 0, 0).pair(),
            box(0.86, 0.595, 0.03, P.timber).without(UP).at(0, 0, 0.36),
            box(0.13, 0.05, 0.16, P.gold).at(0, -0.3, 0.28),
          )
        : box(0.84, 0.56, 0.56, P.wood),
    far: farBox(0.84, 0.56, 0.55),
  }
}

export const FURNITURE = { table, desk, chair, bench, bed, bookcase, chest } satisfies Record<string, () => Recipe>

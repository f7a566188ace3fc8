import { PALETTE as P } from '../palette'
import { DOWN, group, NORTH, repeat, UP, type Colour, type Shape } from '../shape/shape'
import { box, cone, panel, polygon, sheet, stack } from '../shape/solids'

// Everything here hangs on a wall that lies along the x axis and faces south.

/** A box with no back. */
export function ledge(width: number, depth: number, height: number, colour: Colour): Shape {
  return box(width, depth, height, colour)
    .without(NORTH)
    .at(0, -depth / 2, 0)
}

export function casement(near: boolean, glass: Colour): Shape {
  if (!near) return panel(0.66, 0.76, glass).at(0, -0.06, 0.06)
  return group(
    panel(0.8, 0.9, P.timber).at(0, -0.04, 0),
    repeat(2, (row) =>
      panel(0.28, 0.33, glass)
        .at(0.17, -0.06, 0.09 + row * 0.39)
        .pair(),
    ),
  )
}

export function shutteredWindow(near: boolean, shutters: Colour): Shape {
  return group(
    casement(near, P.glow),
    near
      ? panel(0.27, 0.86, shutters).turn(-14).at(0.53, -0.08, 0.02).pair()
      : panel(1.3, 0.86, shutters).at(0, -0.03, 0.02),
  )
}

export function windowBox(): Shape {
  const blooms = [P.red, P.white, P.rose]
  return group(
    ledge(0.9, 0.2, 0.2, P.wood).paintFacing(UP, P.leaf).at(0, 0, -0.2),
    repeat(3, (i) =>
      cone(4, 0.14, 0.15, blooms[i])
        .turn(i * 30)
        .at((i - 1) * 0.28, -0.12, 0),
    ),
  )
}

/** Posts at the given places, between a sill and a top plate, with a brace in each upper corner. */
export function timberFrame(
  near: boolean,
  length: number,
  height: number,
  posts: readonly number[],
  colour: Colour,
): Shape {
  const end = length / 2
  return group(
    panel(length + 0.06, 0.2, colour).at(0, -0.035, height - 0.2),
    panel(0.24, height, colour)
      .at(end - 0.09, -0.03, 0)
      .pair(),
    near && group(...posts.map((x) => panel(0.14, height, colour).at(x, -0.025, 0))),
    near &&
      polygon(
        [
          [end - 0.1, -0.02, height - 0.85],
          [end - 0.1, -0.02, height - 0.66],
          [end - 0.62, -0.02, height - 0.1],
          [end - 0.8, -0.02, height - 0.1],
        ],
        colour,
      ).pair(),
  )
}

export function hearth(near: boolean, height: number): Shape {
  if (!near) return ledge(1.3, 0.45, height, P.stone)
  return group(
    ledge(1.5, 0.42, 1.15, P.stone),
    ledge(1.7, 0.5, 0.12, P.timber).at(0, 0, 1.15),
    stack(
      [
        [1.27, 1.2, 0.38, -0.19],
        [height, 0.8, 0.3, -0.15],
      ],
      P.stoneLight,
    ).without(DOWN, NORTH),
    panel(0.9, 0.8, P.ink).at(0, -0.43, 0.03),
    repeat(3, (i) =>
      polygon(
        [
          [-0.17, 0, 0],
          [0.17, 0, 0],
          [0, 0, i === 1 ? 0.6 : 0.4],
        ],
        i === 1 ? P.gold : P.orange,
      ).at((i - 1) * 0.2, i === 1 ? -0.47 : -0.45, 0.05),
    ),
  )
}

export function shelf(): Shape {
  const jars = [P.teal, P.terracotta, P.white]
  return group(
    ledge(1.1, 0.3, 0.06, P.wood),
    repeat(3, (i) => ledge(0.18, 0.2, 0.3 - i * 0.06, jars[i]).at((i - 1) * 0.33, -0.03, 0.06)),
  )
}

export function rug(width: number, depth: number, colour: Colour): Shape {
  return group(sheet(width, depth, P.ochre), sheet(width - 0.2, depth - 0.2, colour).at(0, 0, 0.008))
}

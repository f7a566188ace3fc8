import { PALETTE as P } from '../palette'
import { DOWN, group, NORTH, repeat, SOUTH, UP, type Colour, type Shape } from '../shape/shape'
import { box, panel, polygon, rod, sheet, slab, stack, type Section } from '../shape/solids'
import { mix, noise, times } from '../shape/vector'

/** A roof over walls of this size, whose tops are at z = 0. Its ridge runs east to west. */
export interface RoofPlan {
  length: number
  span: number
  rise: number
  colour: Colour
  gable: Colour
}

const EAVES = 0.4

export function tiledRoof(near: boolean, plan: RoofPlan, tileWidth: number = 0.8): Shape {
  const { length, span, rise, colour } = plan
  const width = length + EAVES * 2
  const run = Math.hypot(span / 2, rise) + EAVES
  const degrees = (Math.atan2(rise, span / 2) * 180) / Math.PI
  const verge = box(0.16, run + 0.06, 0.27, P.timber)
    .without(NORTH)
    .at(width / 2, -run / 2 - 0.03, -0.04)
    .pair()
  const slope = near
    ? group(
        box(width, run, 0.08, P.timber)
          .without(NORTH)
          .at(0, -run / 2, 0),
        tiles(width, run, tileWidth, colour).at(0, 0, 0.09),
        verge,
      )
    : group(
        repeat(3, (i) => sheet(width, run / 3, times(colour, 1.04 - i * 0.09)).at(0, (-run * (i + 0.5)) / 3, 0.14)),
        sheet(0.16, run, P.timber)
          .at(width / 2 + 0.08, -run / 2, 0.14)
          .pair(),
      )
  const ridge = rod(4, [-width / 2, 0, rise + 0.13], [width / 2, 0, rise + 0.13], 0.17, 0.17, times(colour, 0.7))
  return group(
    group(
      slope,
      sheet(width, run, P.timber)
        .insideOut()
        .at(0, -run / 2, 0),
    )
      .pitch(degrees)
      .at(0, 0, rise)
      .around(2),
    ridge,
    near &&
      box(0.22, 0.3, 0.44, P.timber)
        .at(width / 2, 0, rise - 0.05)
        .pair(),
    gableEnd(near, plan)
      .at(0, -length / 2, 0)
      .turn(90)
      .around(2),
  )
}

/** Overlapping rows that run south from a ridge along the x axis. */
function tiles(width: number, run: number, tileWidth: number, colour: Colour): Shape {
  const rows = Math.max(2, Math.round(run / 0.72))
  const columns = Math.round(width / tileWidth)
  return repeat(rows, (row) =>
    repeat(columns + (row % 2), (column) => {
      const edge = (i: number): number => (Math.min(1, Math.max(0, (i - (row % 2) / 2) / columns)) - 0.5) * width
      const [left, right] = [edge(column), edge(column + 1)]
      const [top, foot] = [(-run * row) / rows, (-run * (row + 1)) / rows - 0.06 - 0.05 * noise(row, column)]
      const tone = times(colour, 1.06 - (0.2 * row) / rows + 0.15 * noise(column, row, width))
      return group(
        polygon(
          [
            [left, foot, 0.1],
            [right, foot, 0.1],
            [right, top, 0],
            [left, top, 0],
          ],
          tone,
        ),
        panel(right - left, 0.11, times(tone, 0.55)).at((left + right) / 2, foot, -0.01),
      )
    }),
  )
}

function gableEnd(near: boolean, { span, rise, gable }: RoofPlan): Shape {
  return group(
    polygon(
      [
        [-span / 2, 0, 0],
        [span / 2, 0, 0],
        [0, 0, rise],
      ],
      gable,
    ),
    near && panel(0.16, rise - 0.1, P.timber).at(0, -0.03, 0),
    near &&
      panel(0.13, rise * 0.62, P.timber)
        .roll(42)
        .at(0, -0.02, 0)
        .pair(),
  )
}

export function farRoof({ length, span, rise, colour, gable }: RoofPlan): Shape {
  const half = span / 2 + EAVES * 0.8
  return slab(
    [
      [-half, -0.15],
      [half, -0.15],
      [0, rise + 0.2],
    ],
    length + EAVES * 2,
    times(colour, 0.9),
  )
    .paintFacing(NORTH, gable)
    .paintFacing(SOUTH, gable)
    .without(DOWN)
    .turn(90)
}

/** A hipped roof of thick, stepped layers. */
export function thatchedRoof(near: boolean, { length, span, rise, colour }: RoofPlan): Shape {
  const layers = near ? 5 : 2
  const section = (up: number, spread: number, drop: number): Section => [
    up * rise - drop,
    length + 0.8 - up * span * 0.7 + spread,
    (span + 0.8) * (1 - up * 0.94) + spread,
  ]
  const layer = (i: number): Shape => {
    const [low, high] = [i / layers, (i + 1) / layers]
    const tone = mix(P.strawDark, colour, 0.45 + 0.55 * high)
    const solid = stack(
      [section(low, 0.1, 0.24), section(low, 0.22, 0), section(high, 0, 0)],
      [P.strawDark, tone],
      0.14,
    )
    return i === 0 ? solid.without(UP) : solid.without(UP, DOWN)
  }
  const ridge = length + 1.1 - span * 0.7
  return group(
    repeat(layers, layer)
      .rough(near ? 0.04 : 0)
      .mottle(0.08),
    stack(
      [
        [rise - 0.25, ridge + 0.2, 1],
        [rise + 0.2, ridge, 0.3],
      ],
      P.strawDark,
    ).without(DOWN),
    near &&
      repeat(4, (i) =>
        stack(
          [
            [rise - 0.27, 0.1, 1.1],
            [rise + 0.24, 0.1, 0.34],
          ],
          P.timber,
        )
          .without(DOWN)
          .at((i - 1.5) * ridge * 0.27, 0, 0),
      ),
  )
}

export function farThatch({ length, span, rise, colour }: RoofPlan): Shape {
  const tone = mix(P.strawDark, colour, 0.65)
  return stack(
    [
      [-0.15, length + 0.9, span + 0.9],
      [rise + 0.2, length + 0.8 - span * 0.7, 0],
    ],
    tone,
  ).without(DOWN)
}

export function chimney(near: boolean, height: number): Shape {
  if (!near) return box(0.7, 0.7, height, P.stone)
  return group(
    stack(
      [
        [0, 0.8, 0.8],
        [height - 0.2, 0.64, 0.64],
        [height - 0.2, 0.82, 0.82],
        [height, 0.82, 0.82],
      ],
      [P.stone, P.stoneDark, P.stoneLight],
    ).without(DOWN),
    stack(
      [
        [height, 0.38, 0.38],
        [height + 0.3, 0.3, 0.3],
      ],
      [P.terracotta, P.ink],
    ).without(DOWN),
  )
}

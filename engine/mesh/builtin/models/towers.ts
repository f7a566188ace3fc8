import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { DOWN, group, NORTH, repeat, type Colour, type Shape } from '../shape/shape'
import { block, cone, lathe, panel, polygon, rod, slab, tube } from '../shape/solids'
import { mix, times } from '../shape/vector'
import { casement } from './house-fittings'

/** Round courses of stone, each turned half a block from the last. */
export function roundMasonry(sides: number, radius: number, height: number, rows: number): Shape {
  const course = height / rows
  return repeat(rows, (row) =>
    tube(
      sides,
      [
        [radius, row * course],
        [radius, (row + 1) * course],
      ],
      mix(P.stone, P.stoneLight, 0.15 + (0.6 * row) / rows),
    ).turn((row * 180) / sides),
  ).mottle(0.17)
}

function arch(width: number, height: number, depth: number, colour: Colour): Shape {
  const x = width / 2
  return slab(
    [
      [-x, 0],
      [x, 0],
      [x, height - x * 0.7],
      [x / 2, height],
      [-x / 2, height],
      [-x, height - x * 0.7],
    ],
    depth,
    colour,
  ).without(NORTH, DOWN)
}

export function closedDoor(near: boolean): Shape {
  if (!near) return panel(0.9, 1.85, P.bark).at(0, -0.1, 0)
  return group(
    arch(1.25, 2.5, 0.4, P.stoneLight).at(0, 0.1, -0.4),
    arch(0.9, 1.9, 0.1, P.bark).at(0, -0.08, 0),
    repeat(2, (i) => panel(0.9, 0.08, P.iron).at(0, -0.14, 0.4 + i * 0.85)),
  )
}

function spire(near: boolean, radius: number, height: number, colour: Colour): Shape {
  if (!near) return cone(8, radius * 0.95, height, colour)
  const girth = (step: number): number => radius * (1 - step / 5) ** 1.2
  return repeat(5, (i) =>
    tube(
      12,
      [
        [girth(i) + 0.06, (height * i) / 5 - 0.06],
        [girth(i + 1), (height * (i + 1)) / 5],
      ],
      times(colour, 0.85 + i * 0.07),
    ),
  ).mottle(0.14)
}

function tower(): Recipe {
  const slit = (near: boolean): Shape =>
    near
      ? group(arch(0.55, 1, 0.24, P.stoneLight), arch(0.28, 0.7, 0.26, P.ink).at(0, 0, 0.14))
      : panel(0.3, 0.7, P.ink).at(0, -0.06, 0.14)
  const pennant = polygon(
    [
      [0, 0, 0],
      [1, 0.1, 0.2],
      [0, 0, 0.45],
    ],
    P.red,
  ).twoSided()
  return {
    draw: (near) => {
      const sides = near ? 12 : 8
      return group(
        tube(
          sides,
          [
            [1.55, -1],
            [1.5, 0.35],
            [1.25, near ? 0.65 : 0.4],
          ],
          P.stoneDark,
        ),
        near
          ? group(
              roundMasonry(12, 1.33, 5.6, 12).at(0, 0, 0.4),
              tube(
                12,
                [
                  [1.28, 0.4],
                  [1.28, 6],
                ],
                P.stoneDark,
              ),
            )
          : tube(
              8,
              [
                [1.35, 0.3],
                [1.35, 6],
              ],
              P.stone,
            ),
        tube(
          sides,
          [
            [1.28, 5.6],
            [1.62, 6.1],
            [1.62, 7.5],
            [1.95, 7.35],
          ],
          [P.timber, P.plaster, P.timber],
        ),
        near &&
          group(
            rod(4, [0, -1.62, 6.05], [0, -1.62, 7.45], 0.09, 0.09, P.timber).turn(15).around(12),
            casement(true, P.glow).scale(0.8, 1, 0.9).at(0, -1.55, 6.3).around(6),
          ),
        spire(near, 1.95, 3.1, P.slate).at(0, 0, 7.4),
        near && group(rod(3, [0, 0, 10.2], [0, 0, 11.4], 0.04, 0.03, P.iron), pennant.at(0, 0, 10.9)),
        slit(near).at(0, -1.25, 3.5).around(4),
        closedDoor(near).at(0, -1.38, 0),
      )
    },
    far: () =>
      group(
        tube(
          5,
          [
            [1.55, -1],
            [1.55, 7.4],
          ],
          mix(P.stone, P.stoneLight, 0.3),
        ),
        cone(6, 1.95, 3, P.slate).at(0, 0, 7.3),
      ),
  }
}

function windmill(): Recipe {
  const SAILS = 1
  const hub = [0, -1.62, 5.3] as const
  const sail = (near: boolean): Shape =>
    group(
      panel(0.8, 2.3, P.white).at(0.42, 0, 0.75).twoSided(),
      near &&
        group(
          block(0.13, 0.12, 3.2, P.timber),
          repeat(5, (i) => block(0.9, 0.06, 0.05, P.wood).at(0.42, 0, 0.73 + i * 0.57)),
          block(0.05, 0.06, 2.3, P.wood).at(0.85, 0, 0.75),
        ),
    )
  const sails = (one: Shape): Shape =>
    repeat(4, (i) => one.roll(35 + i * 90))
      .at(...hub)
      .on(SAILS)
  return {
    draw: (near) =>
      group(
        tube(
          8,
          [
            [1.55, -1],
            [1.5, 0.7],
            [1.42, 0.75],
            [1.05, 4.9],
            [1.4, 4.75],
          ],
          [P.stone, P.stoneLight, P.plaster, P.timber],
        ).mottle(0.07),
        near &&
          group(
            tube(
              8,
              [
                [1.32, 2.6],
                [1.3, 2.8],
                [1.2, 2.82],
              ],
              P.timber,
            ),
            rod(3, [0, -1.42, 0.75], [0, -1.05, 4.9], 0.08, 0.08, P.timber).turn(22.5).around(8),
          ),
        near && casement(true, P.glow).scale(0.7, 1, 0.8).pitch(-5).at(0, -1.1, 3.2).around(4),
        spire(near, 1.45, 2.1, P.terracotta).at(0, 0, 4.8),
        lathe(
          near ? 6 : 3,
          [
            [0.2, 0],
            [0.18, 1],
          ],
          P.timber,
        )
          .pitch(90)
          .at(0, hub[1] + 0.85, hub[2]),
        closedDoor(near).at(0, -1.36, 0),
        sails(sail(near)),
      ),
    far: () =>
      group(
        tube(
          4,
          [
            [1.8, -1],
            [1.25, 4.8],
            [0, 6.9],
          ],
          [mix(P.plaster, P.stone, 0.4), P.terracotta],
        ),
        sails(
          polygon(
            [
              [0, 0, 0],
              [1.1, 0, 3.1],
              [0, 0, 3.1],
            ],
            P.white,
          ),
        ),
      ),
    rig: {
      joints: [{ pivot: [0, 0, 0] }, { pivot: hub }],
      // The sails look the same after a quarter turn, but a whole one lets frames be blended across the loop.
      motions: {
        idle: { seconds: 12, frames: 96, pose: (phase) => ({ [SAILS]: { roll: (-phase * 180) / Math.PI } }) },
      },
    },
  }
}

export const TOWERS = { tower, windmill } satisfies Record<string, () => Recipe>

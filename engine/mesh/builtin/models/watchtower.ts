import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { group, repeat, type Shape } from '../shape/shape'
import { block, box, polygon, rod, stack, tube } from '../shape/solids'
import { archer } from './people'

const FLOOR = 3

/** It has no roof, which would hide the shooter from a camera above. */
function tower(near: boolean): Shape {
  const leg = rod(4, [0.82, -0.82, -0.5], [0.66, -0.66, FLOOR], 0.13, 0.11, P.bark)
  const brace = rod(3, [-0.77, -0.79, 0.45], [0.68, -0.7, FLOOR - 0.45], 0.06, 0.06, P.wood)
  const parapet = near
    ? group(
        repeat(5, (i) => block(0.31, 0.06, 0.56 + (i % 2) * 0.1, P.woodLight).at((i - 2) * 0.33, -0.9, FLOOR)),
        block(1.8, 0.05, 0.09, P.timber).at(0, -0.95, FLOOR + 0.3),
        box(0.17, 0.17, 1, P.bark).at(0.88, -0.88, FLOOR - 0.15),
      )
    : box(1.86, 0.08, 0.62, P.woodLight).at(0, -0.9, FLOOR)
  const ladder = group(
    rod(3, [0.22, -1.02, -0.2], [0.22, -0.9, FLOOR], 0.04, 0.04, P.woodLight).pair(),
    repeat(7, (i) =>
      rod(3, [-0.22, i * 0.014 - 1, 0.3 + i * 0.38], [0.22, i * 0.014 - 1, 0.3 + i * 0.38], 0.032, 0.032, P.woodLight),
    ),
  )
  const flag = group(
    rod(3, [0, 0, 0], [0, 0, 1.4], 0.035, 0.025, P.timber),
    polygon(
      [
        [0, 0, 0.95],
        [0.75, 0.1, 1.12],
        [0, 0, 1.38],
      ],
      P.red,
    ).twoSided(),
  )
  const footing = stack(
    [
      [-0.5, 0.42, 0.42],
      [0.14, 0.4, 0.4],
      [0.26, 0.28, 0.28],
    ],
    P.stone,
  )
  return group(
    group(leg, parapet, near && group(brace.pair(), footing.rough(0.02).at(0.8, -0.8, 0))).around(4),
    stack(
      [
        [FLOOR - 0.35, 1.45, 1.45],
        [FLOOR - 0.12, 1.92, 1.92],
        [FLOOR, 1.92, 1.92],
      ],
      [P.timber, P.wood],
    ),
    near && group(ladder, flag.at(0.88, 0.88, FLOOR + 0.8)),
  ).mottle(0.1)
}

export function watchtower(): Recipe {
  const shooter = archer((shape) => shape.at(0, 0, FLOOR))
  const { joints, motions } = shooter.rig!
  const still = joints.length
  return {
    ...shooter,
    rig: { joints: [...joints, { pivot: [0, 0, 0] }], motions },
    base: {
      draw: (near) => tower(near).on(still),
      far: (colour) =>
        tube(
          4,
          [
            [1.1, -0.5],
            [1.3, FLOOR + 0.6],
          ],
          colour,
        ).on(still),
    },
  }
}

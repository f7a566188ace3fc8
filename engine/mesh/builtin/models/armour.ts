import { PALETTE as P } from '../palette'
import { group, repeat, SOUTH, type Shape } from '../shape/shape'
import { blob, block, lathe, polygon, stack } from '../shape/solids'
import { rotate, Z } from '../shape/vector'

// Each is drawn about its anchor, to fit a person.

export function shield(near: boolean): Shape {
  const sides = near ? 12 : 8
  const corner = (i: number): ReturnType<typeof rotate> => rotate([0, -0.3, 0.03], Z, (360 * (i + 0.5)) / sides)
  const quarters = repeat(sides, (i) =>
    polygon([[0, 0, 0.06], corner(i), corner(i + 1)], Math.floor((i * 4) / sides) % 2 ? P.plaster : P.red),
  )
  return group(
    lathe(
      sides,
      [
        [0, -0.025],
        [0.35, -0.025],
        [0.35, 0.04],
        [0.3, 0.045],
        [0.3, 0.02],
      ],
      [P.wood, P.iron, P.steel, P.iron],
    ),
    quarters,
    near &&
      lathe(
        8,
        [
          [0.11, 0.04],
          [0.085, 0.11],
          [0, 0.14],
        ],
        P.steel,
      ),
  ).pitch(90)
}

export function helmet(near: boolean): Shape {
  const cheek = stack(
    [
      [-0.22, 0.03, 0.14, -0.02],
      [0, 0.04, 0.26],
    ],
    P.steel,
  ).at(0.245, -0.04, 0)
  const crest = stack(
    [
      [0.2, 0.05, 0.5],
      [0.33, 0.05, 0.3],
      [0.38, 0.04, 0.1],
    ],
    P.gold,
  )
  return group(
    stack(
      [
        [-0.03, 0.54, 0.52],
        [0.05, 0.54, 0.52],
        [0.05, 0.52, 0.5],
        [0.17, 0.5, 0.48],
        [0.27, 0.34, 0.33],
        [0.32, 0.1, 0.1],
      ],
      [P.gold, P.gold, P.steel],
      near ? 0.4 : 0,
    ),
    near &&
      group(
        cheek.pair(),
        crest,
        block(0.06, 0.03, 0.2, P.gold).at(0, -0.255, -0.18),
        stack(
          [
            [-0.24, 0.52, 0.2, 0.17],
            [-0.03, 0.48, 0.2, 0.14],
          ],
          P.fur,
        ).paintFacing(SOUTH, P.iron),
      ),
  )
}

export function breastplate(near: boolean): Shape {
  const pauldron = lathe(
    6,
    [
      [0.175, -0.03],
      [0.17, 0.01],
      [0.13, 0.09],
      [0, 0.13],
    ],
    [P.gold, P.steel],
  )
  return group(
    stack(
      [
        [-0.36, 0.58, 0.44],
        [-0.22, 0.48, 0.37],
        [-0.14, 0.48, 0.37],
        [0.04, 0.55, 0.45, -0.015],
        [0.17, 0.55, 0.41],
        [0.28, 0.32, 0.28],
      ],
      [P.fur, P.leather, P.steel, P.steel, P.steel, P.iron],
      near ? 0.4 : 0,
    ),
    near && pauldron.roll(28).at(0.3, 0, 0.16).pair(),
    near &&
      group(
        blob(4, 1, 0.085, P.gold).scale(1, 0.4, 1.2).at(0, -0.235, 0.04),
        block(0.1, 0.03, 0.09, P.gold).at(0, -0.19, -0.225),
      ),
  )
}

import { PALETTE as P } from '../palette'
import { group, repeat, type Shape } from '../shape/shape'
import { blob, block, cone, lathe, polygon, rod, stack, tube } from '../shape/solids'
import type { Vec3 } from '../shape/vector'

// Each is drawn about the fist that holds it, pointing up, with its edge or its belly to the south.

export function stick(near: boolean): Shape {
  const leaf = polygon(
    [
      [0, 0, 0],
      [0, 0.08, 0.1],
      [0, 0, 0.26],
      [0, -0.08, 0.1],
    ],
    P.leafLight,
  ).twoSided()
  return group(
    lathe(
      near ? 5 : 3,
      [
        [0, -0.17],
        [0.05, -0.16],
        [0.046, 0.34],
      ],
      [P.woodLight, P.wood],
    ),
    rod(near ? 5 : 3, [0, 0, 0.32], [0, -0.07, 0.62], 0.046, 0.04, P.wood),
    lathe(
      near ? 5 : 3,
      [
        [0.04, 0],
        [0.032, 0.28],
      ],
      [P.wood, P.woodLight],
    )
      .pitch(-6)
      .at(0, -0.07, 0.6),
    near &&
      group(rod(4, [0, 0, 0.33], [0, 0.17, 0.54], 0.034, 0.018, P.bark), leaf.turn(25).pitch(-30).at(0, 0.16, 0.52)),
  ).mottle(0.12)
}

export function club(near: boolean): Shape {
  const stud = (z: number, from: number): Shape => cone(4, 0.042, 0.1, P.steel).pitch(90).at(0, -from, z).around(4)
  return group(
    lathe(
      near ? 7 : 4,
      [
        [0, -0.19],
        [0.065, -0.16],
        [0.04, -0.1],
        [0.045, 0.14],
        [0.1, 0.44],
        [0.135, 0.66],
        [0.08, 0.77],
      ],
      [P.wood, P.wood, P.timber, P.wood],
    ).mottle(0.14),
    near && group(stud(0.63, 0.115), stud(0.48, 0.09).turn(45)),
  )
}

export function sword(near: boolean): Shape {
  const blade = tube(
    4,
    [
      [0.085, 0.12],
      [0.075, 0.74],
      [0, 0.94],
    ],
    P.steel,
  )
    .turn(45)
    .scale(0.3, 1, 1)
  return group(
    blade.paintFacing([0, -1, 0], P.snow, 0.1),
    stack(
      [
        [0.08, 0.07, 0.26],
        [0.14, 0.07, 0.38],
      ],
      P.gold,
    ),
    rod(4, [0, 0, -0.13], [0, 0, 0.08], 0.038, 0.038, P.red),
    near && blob(5, 2, 0.06, P.gold).at(0, 0, -0.16),
  )
}

/** Tipped so that it is level when it is carried, and upright when it is aimed. */
export function bow(near: boolean): Shape {
  const curve: Vec3[] = [
    [0, 0, 0],
    [0, 0.015, 0.2],
    [0, 0.1, 0.42],
    [0, 0.23, 0.57],
    [0, 0.22, 0.68],
  ]
  const points = near ? curve : [curve[0], curve[3]]
  const limb = repeat(points.length - 1, (i) =>
    rod(near ? 4 : 3, points[i], points[i + 1], 0.05 - i * 0.008, 0.042 - i * 0.008, i === 3 ? P.plaster : P.wood),
  )
  return group(
    limb,
    limb.roll(180),
    near && rod(3, [0, 0.235, -0.57], [0, 0.235, 0.57], 0.012, 0.012, P.white),
    near && block(0.085, 0.09, 0.2, P.red).at(0, 0.004, -0.1),
  ).pitch(26)
}

/** It flies south, with its point at the origin. */
export function arrow(): Shape {
  const vane = polygon(
    [
      [0, 0, 0.62],
      [0.1, 0, 0.76],
      [0.1, 0, 0.92],
      [0, 0, 0.86],
    ],
    P.white,
  ).twoSided()
  return group(
    tube(
      4,
      [
        [0, 0],
        [0.07, 0.17],
        [0.025, 0.17],
        [0.025, 0.88],
      ],
      [P.steel, P.steel, P.woodLight],
    ),
    vane.around(3),
  ).pitch(-90)
}

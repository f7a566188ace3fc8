import { PALETTE as P } from '../palette'
import { fuse, type Colour, type Shape } from '../shape/shape'
import { blob, cone, tube } from '../shape/solids'

export type Clump = readonly [x: number, y: number, z: number, radius: number]

export function trunk(near: boolean, radius: number, height: number, colour: Colour): Shape {
  if (!near)
    return tube(
      4,
      [
        [radius * 1.5, -0.5],
        [radius * 0.7, height],
      ],
      colour,
    )
  return tube(
    6,
    [
      [radius * 1.7, -0.5],
      [radius * 1.55, 0],
      [radius, 0.45],
      [radius * 0.75, height],
    ],
    colour,
  )
    .rough(radius * 0.14)
    .mottle(0.15)
}

export function farTrunk(radius: number, height: number, colour: Colour): Shape {
  return cone(3, radius * 2, height + 0.5, colour).at(0, 0, -0.5)
}

export function farCrown(radius: number, bottom: number, top: number, colour: Colour): Shape {
  return tube(
    4,
    [
      [0, bottom],
      [radius, (bottom + top) / 2],
      [0, top],
    ],
    colour,
  )
}

export function crown(clumps: readonly Clump[], sides: number, rows: number, stretch: number): Shape {
  return fuse(
    ...clumps.map(([x, y, z, radius], i) =>
      blob(sides, rows, radius, P.leaf)
        .scale(1, 1, stretch)
        .turn(i * 47)
        .at(x, y, z)
        .rough(radius * 0.09),
    ),
  )
}

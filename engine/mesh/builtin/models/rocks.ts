import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { DOWN, fuse, group, NOTHING, repeat, Shape } from '../shape/shape'
import { blob, cone, disc, stack } from '../shape/solids'
import { farMound } from '../shape/stand-ins'
import { Z } from '../shape/vector'

/** A flat-topped stone whose lowest part is under the ground. */
function stone(near: boolean, radius: number, height: number, seed: number): Shape {
  const ball = near
    ? blob(7, 3, 1, P.stone)
        .rough(0.05)
        .turn(seed * 53)
        .rough(0.12)
    : blob(5, 2, 1.08, P.stone)
        .turn(seed * 53)
        .rough(0.08)
  return ball.warp(([x, y, z]) => [x * radius, y * radius * 0.92, (Math.min(z, 0.8 + x * 0.3) * 0.9 + 0.25) * height])
}

function weathered(shape: Shape): Shape {
  const exposed = new Shape(shape.faces.filter((face) => face.points.some((point) => point[Z] > -0.1)))
  return exposed.gradient(P.stoneDark, P.stoneLight).mottle(0.1)
}

function rock(): Recipe {
  return {
    draw: (near) =>
      weathered(
        fuse(
          stone(near, 0.46, 0.68, 1).at(-0.04, 0.04, -0.08),
          near && stone(false, 0.2, 0.3, 2).at(0.3, -0.28, -0.03),
        ),
      ),
    far: farMound(1.05, 1, 0.65),
  }
}

function boulder(): Recipe {
  return {
    draw: (near) =>
      weathered(
        fuse(
          stone(near, 0.95, 1.7, 3).at(-0.08, 0.12, -0.15),
          stone(near, 0.48, 0.8, 4).at(0.5, -0.5, -0.08),
          near && stone(false, 0.28, 0.4, 5).at(-0.62, -0.62, -0.03),
        ),
      ),
    far: farMound(1.9, 1.9, 1.7),
  }
}

function crag(): Recipe {
  // Beds of rock, all tilted the same way and sheared off at the top.
  const bed = (near: boolean, width: number, depth: number, height: number): Shape =>
    (near
      ? stack(
          [
            [-1, width, depth],
            [height * 0.42, width, depth],
            [height * 0.5, width * 0.82, depth * 0.84],
            [height, width * 0.62, depth * 0.6],
          ],
          P.stone,
          0.45,
        ).rough(0.13)
      : stack(
          [
            [-1, width, depth],
            [height, width * 0.65, depth * 0.65],
          ],
          P.stone,
        )
    )
      .without(DOWN)
      .warp(([x, y, z]) => [x + z * 0.05, y, z * (1 + x * 0.11 + y * 0.05)])
  return {
    draw: (near) =>
      weathered(
        group(
          bed(near, 1.9, 1.8, 3).turn(12).at(0.3, 0.45, 0),
          bed(near, 1.4, 1.7, 1.9).turn(-10).at(-0.7, 0.05, 0),
          bed(near, 1.6, 1.1, 1.1).turn(18).at(0.5, -0.75, 0),
          near && stone(true, 0.42, 0.55, 6).at(-0.6, -1, -0.05),
        ),
      ),
    far: farMound(2.9, 2.9, 2.9),
  }
}

function pebbles(): Recipe {
  const pebble = (near: boolean, i: number): Shape => {
    const radius = 0.14 - i * 0.012
    return (near ? stone(false, radius, radius, i) : cone(4, radius * 1.55, radius, P.stone))
      .at(0.16 + i * 0.05, 0, -0.02)
      .turn(i * 137.5)
  }
  return { draw: (near) => repeat(near ? 6 : 4, (i) => pebble(near, i)).mottle(0.2), far: () => NOTHING }
}

function standingStone(): Recipe {
  const carving = repeat(3, (i) =>
    disc(4, i === 1 ? 0.16 : 0.08, P.water)
      .turn(45)
      .pitch(90)
      .at(0, 0, i * 0.3),
  )
  return {
    draw: (near) =>
      near
        ? group(
            weathered(
              stack(
                [
                  [-0.6, 0.7, 0.5],
                  [0.5, 0.85, 0.55],
                  [1.7, 0.85, 0.55],
                  [2.2, 0.7, 0.36],
                ],
                P.stone,
                0.25,
              )
                .without(DOWN)
                .rough(0.03)
                .warp(([x, y, z]) => [x, y, z * (1 + x * 0.25)]),
            ),
            carving.at(0, -0.31, 0.85),
            stone(false, 0.16, 0.22, 7).at(0.33, -0.3, 0),
          )
        : stack(
            [
              [-0.6, 0.85, 0.55],
              [2.3, 0.6, 0.42],
            ],
            P.stone,
          ).without(DOWN),
    far: farMound(1.1, 0.8, 2.3),
  }
}

export const ROCKS = { rock, boulder, crag, pebbles, 'standing-stone': standingStone } satisfies Record<
  string,
  () => Recipe
>

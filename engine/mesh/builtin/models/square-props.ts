import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { group, NOTHING, repeat, type Shape } from '../shape/shape'
import { blob, cone, lathe, polygon, rod } from '../shape/solids'
import { farBox } from '../shape/stand-ins'
import type { Vec3 } from '../shape/vector'

function fountain(): Recipe {
  const basin = (sides: number): Shape =>
    lathe(
      sides,
      [
        [1.5, -0.4],
        [1.5, 0.55],
        [1.22, 0.55],
        [1.22, 0.38],
      ],
      [P.stone, P.stoneLight, P.stoneDark, P.water],
    )
  const bowl = lathe(
    8,
    [
      [0.32, 0.38],
      [0.16, 1.15],
      [0.7, 1.45],
      [0.58, 1.47],
    ],
    [P.stone, P.stoneLight, P.stoneLight, P.water],
  )
  const fall = group(
    rod(3, [0, -0.62, 1.47], [0, -0.86, 1.2], 0.05, 0.05, P.glass),
    rod(3, [0, -0.86, 1.2], [0, -0.95, 0.38], 0.05, 0.03, P.glass),
    cone(5, 0.17, 0.1, P.white).at(0, -0.95, 0.38),
  )
  const jet = group(rod(4, [0, 0, 1.45], [0, 0, 2.1], 0.06, 0.1, P.glass), blob(5, 2, 0.18, P.white).at(0, 0, 2.15))
  return {
    draw: (near) =>
      near
        ? group(basin(8).mottle(0.08), bowl, jet, fall.turn(45).around(4))
        : group(basin(8), cone(5, 0.45, 1.7, P.stoneLight).at(0, 0, 0.38)),
    far: farBox(2.6, 2.6, 0.55),
  }
}

/** Flags on a sagging line between two poles, high enough to walk under. */
function bunting(): Recipe {
  const FLAGS = 12
  const colours = [P.red, P.gold, P.teal, P.white]
  const onLine = (step: number, drop = 0): Vec3 => {
    const along = (2 * step) / FLAGS - 1
    return [3 * along, 0, 2.9 + 0.55 * along ** 2 - drop]
  }
  const flag = (i: number): Shape =>
    polygon([onLine(i), onLine(i + 0.5, 0.55), onLine(i + 1)], colours[i % colours.length]).twoSided()
  return {
    draw: (near) =>
      group(
        rod(near ? 5 : 3, [3, 0, -0.4], [3, 0, 3.6], 0.07, 0.05, P.bark).pair(),
        repeat(FLAGS, flag),
        near && blob(4, 2, 0.1, P.gold).at(3, 0, 3.65).pair(),
      ),
    far: () => NOTHING,
  }
}

export const SQUARE_PROPS = { fountain, bunting } satisfies Record<string, () => Recipe>

import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { group, repeat, type Shape } from '../shape/shape'
import { cone, disc, lathe, polygon, rod } from '../shape/solids'
import { farMound } from '../shape/stand-ins'
import { mix, noise } from '../shape/vector'

function lavender(): Recipe {
  const spike = (i: number): Shape =>
    rod(3, [0, 0, 0.3], [0, 0, 0.78 + 0.08 * noise(i)], 0.1, 0, mix(P.violet, P.blossom, 0.2 + 0.2 * noise(i, 1)))
      .roll(12 + (i % 3) * 15)
      .turn(i * 137)
  const mound = (top: number): Shape =>
    lathe(
      6,
      [
        [0.3, -0.2],
        [0.46, 0.22],
        [0.3, top - 0.12],
        [0, top],
      ],
      [P.pine, P.violet],
    )
  return { draw: (near) => (near ? group(mound(0.5), repeat(12, spike)) : mound(0.68)), far: farMound(0.9, 0.9, 0.5) }
}

/** They all face south, as the sun does. */
function sunflowers(): Recipe {
  const leaf = polygon(
    [
      [0, 0, 0],
      [0.2, -0.13, 0.1],
      [0.38, 0, 0.02],
      [0.2, 0.13, 0.1],
    ],
    P.leaf,
  ).twoSided()
  const flower = (near: boolean, i: number): Shape => {
    const height = 1.25 + 0.25 * noise(i, 2)
    const head = group(
      disc(near ? 8 : 5, 0.25, P.gold).twoSided(),
      (near ? cone(6, 0.13, 0.05, P.timber) : disc(4, 0.13, P.timber)).at(0, 0, 0.01),
    )
    return group(
      rod(3, [0, 0, -0.3], [0, 0, height], 0.04, 0, P.leafDark),
      head.pitch(52).at(0, -0.04, height),
      near && repeat(3, (k) => leaf.turn(k * 130 + i * 50).at(0, 0, 0.4 + k * 0.22)),
    ).at((i - 1) * 0.22, i % 2 ? 0.2 : -0.16, 0)
  }
  return {
    draw: (near) => repeat(3, (i) => flower(near, i)),
    far: () => farMound(0.9, 0.9, 1)(mix(P.gold, P.leaf, 0.4)),
  }
}

export const TALL_FLOWERS = { lavender, sunflowers } satisfies Record<string, () => Recipe>

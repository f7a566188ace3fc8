import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { group, UP, type Colour, type Shape } from '../shape/shape'
import { block, box, cone, lathe, panel, rod, stack, tube } from '../shape/solids'
import { hair, person, type Outfit } from './figure'

const beard = (colour: Colour): Shape =>
  stack(
    [
      [1.14, 0.22, 0.08, -0.19],
      [1.3, 0.38, 0.14, -0.15],
    ],
    colour,
  )

function sailor(): Recipe {
  const outfit: Outfit = { skin: P.skinBrown, tunic: P.gold, sleeves: P.gold, trousers: P.slate, crown: P.white }
  const cap = group(
    lathe(
      8,
      [
        [0.25, 1.52],
        [0.25, 1.61],
        [0.31, 1.69],
      ],
      [P.blue, P.white],
    ),
    block(0.32, 0.16, 0.03, P.ink).at(0, -0.28, 1.52),
  )
  return person(outfit, { seconds: 0.85, swing: 28, lean: 2 }, (near) => ({
    head: group(near && group(box(0.45, 0.22, 0.28, P.fur).without(UP).at(0, 0.1, 1.26), beard(P.fur))),
    hat: near ? cap : cone(6, 0.32, 0.2, P.white).at(0, 0, 1.53),
    body: near && panel(0.04, 0.3, P.ink).pitch(4).at(0, -0.17, 0.81),
  }))
}

function scholar(): Recipe {
  const outfit: Outfit = { skin: P.skin, tunic: P.violet, sleeves: P.violet, trousers: P.iron, crown: P.red }
  const beret = lathe(
    7,
    [
      [0.24, 1.55],
      [0.36, 1.64],
      [0.2, 1.74],
    ],
    P.red,
  )
  return person(outfit, { seconds: 0.85, swing: 22, lean: 5 }, (near) => ({
    head: hair(near, P.white),
    hat: near && group(beret, rod(3, [0.2, 0, 1.66], [0.42, 0.2, 2], 0.06, 0, P.white)),
    body: tube(
      near ? 8 : 4,
      [
        [0.36, 0.16],
        [0.24, 0.74],
      ],
      P.violet,
    ),
    leftHand: near && block(0.1, 0.3, 0.36, P.teal).paintFacing(UP, P.white).at(0.44, -0.04, 0.5),
  }))
}

export const TRADES = { sailor, scholar } satisfies Record<string, () => Recipe>

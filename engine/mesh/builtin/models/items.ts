import type { Slot } from '../../../world/play/item'
import { invert } from '../../affine'
import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { matrixOfPlacing, type Placing } from '../shape/rig'
import { group, NOTHING, repeat, type Shape } from '../shape/shape'
import { blob, block, lathe, polygon, rod, slab, tube } from '../shape/solids'
import { X, Z } from '../shape/vector'
import { breastplate, helmet, shield } from './armour'
import { arrow, bow, club, stick, sword } from './weapons'

type Drawing = (near: boolean) => Shape

/** The model is the item as a thumbnail shows it: posed, and then stood on the origin. Its grip undoes both. */
function item(draw: Drawing, slot?: Slot, pose: Placing = (shape) => shape): () => Recipe {
  return () => {
    const points = pose(draw(true)).faces.flatMap((face) => face.points)
    const [across, up] = [X, Z].map((axis) => points.map((point) => point[axis]))
    const place: Placing = (shape) =>
      pose(shape).at(-(Math.min(...across) + Math.max(...across)) / 2, 0, -Math.min(...up))
    return {
      draw: (near) => place(draw(near)),
      far: (colour) => blob(3, 1, 0.2, colour).at(0, 0, 0.2),
      grip: slot && { slot, matrix: invert(matrixOfPlacing(place)) },
      carried: true,
    }
  }
}

/** Side on and from corner to corner, which fills a square picture. */
const aslant: Placing = (shape) => shape.turn(-90).roll(42)

function apple(near: boolean): Shape {
  const leaf = polygon(
    [
      [0, 0, 0],
      [0.08, -0.05, 0.05],
      [0.2, 0, 0.08],
      [0.08, 0.05, 0.07],
    ],
    P.leafLight,
  )
  return group(
    tube(
      near ? 9 : 5,
      [
        [0, 0.02],
        [0.1, 0],
        [0.19, 0.13],
        [0.2, 0.25],
        [0.12, 0.35],
        [0, 0.31],
      ],
      P.red,
    ).mottle(0.14),
    near &&
      group(rod(4, [0, 0, 0.3], [-0.03, 0, 0.44], 0.014, 0.022, P.timber), leaf.twoSided().pitch(30).at(0, 0, 0.37)),
  )
}

function potion(near: boolean): Shape {
  const glass = [
    [0, 0],
    [0.11, 0],
    [0.2, 0.11],
    [0.19, 0.25],
    [0.07, 0.35],
    [0.06, 0.46],
  ] as const
  const lip = [
    [0.095, 0.46],
    [0.095, 0.5],
    [0.05, 0.5],
    [0.065, 0.59],
  ] as const
  return lathe(near ? 9 : 5, near ? [...glass, ...lip] : glass, [
    P.potion,
    P.potion,
    P.potion,
    P.glass,
    P.glass,
    P.snow,
    P.snow,
    P.snow,
    P.wood,
  ])
}

function coins(near: boolean): Shape {
  const pile = (count: number): Shape =>
    near
      ? repeat(count, (i) =>
          lathe(
            8,
            [
              [0.12, 0],
              [0.12, 0.05],
            ],
            [i % 2 ? P.amber : P.gold, P.gold],
          ).at(0.014 * Math.sin(i * 2.4), 0.014 * Math.cos(i * 4), i * 0.05),
        )
      : lathe(
          5,
          [
            [0.12, 0],
            [0.12, count * 0.05],
          ],
          P.gold,
        )
  const leaning = lathe(
    8,
    [
      [0, 0],
      [0.13, 0],
      [0.13, 0.04],
      [0.09, 0.04],
      [0.085, 0.03],
    ],
    [P.gold, P.amber, P.glow, P.amber, P.gold],
  )
  return group(
    pile(6).at(-0.05, 0.1, 0),
    pile(3).at(0.19, 0.03, 0),
    pile(1).at(-0.2, -0.1, 0),
    near && leaning.pitch(55).at(0.01, -0.13, 0.11),
  )
}

/** Stretched out upright, so that a thumbnail shows its outline. */
function pelt(near: boolean): Shape {
  const half = group(
    slab(
      [
        [0, -0.36],
        [0.24, -0.3],
        [0.3, -0.1],
        [0.3, 0.12],
        [0.2, 0.3],
        [0, 0.36],
      ],
      0.05,
      P.fur,
    ),
    slab(
      [
        [0.24, 0],
        [0.44, 0.24],
        [0.46, 0.38],
        [0.35, 0.38],
        [0.12, 0.24],
      ],
      0.035,
      P.fur,
    ),
    slab(
      [
        [0.1, -0.3],
        [0.33, -0.48],
        [0.44, -0.47],
        [0.42, -0.32],
        [0.26, -0.06],
      ],
      0.035,
      P.fur,
    ),
    slab(
      [
        [0.26, -0.22],
        [0.36, -0.1],
        [0.36, 0.06],
        [0.26, 0.16],
      ],
      0.02,
      P.plaster,
    ),
    rod(3, [0.07, -0.02, 0.42], [0.22, -0.03, 0.5], 0.06, 0, P.furDark),
  )
  if (!near)
    return slab(
      [
        [-0.26, -0.36],
        [0.26, -0.36],
        [0.26, 0.3],
        [0, 0.55],
        [-0.26, 0.3],
      ],
      0.04,
      P.fur,
    )
  const spine = tube(
    4,
    [
      [0, -0.66],
      [0.08, -0.54],
      [0.09, -0.44],
      [0.04, -0.3],
      [0.13, 0.14],
      [0.09, 0.32],
      [0.14, 0.42],
      [0, 0.62],
    ],
    [P.white, P.fur, P.furDark, P.furDark, P.furDark, P.fur],
  )
  return group(half.pair(), spine.turn(45).scale(1, 0.5, 1)).mottle(0.12)
}

function key(near: boolean): Shape {
  const sides = near ? 8 : 4
  const ring = tube(
    sides,
    [
      [0.075, -0.025],
      [0.14, -0.025],
      [0.14, 0.025],
      [0.075, 0.025],
      [0.075, -0.025],
    ],
    P.steel,
  )
  return group(
    ring.pitch(90).at(0, 0, 0.5),
    block(0.055, 0.05, 0.39, P.steel),
    near &&
      group(
        repeat(2, (i) => block(0.13, 0.04, 0.05, P.steel).at(0.08, 0, 0.01 + i * 0.1)),
        block(0.1, 0.075, 0.04, P.gold).at(0, 0, 0.31),
      ),
  )
}

function lens(near: boolean): Shape {
  const half = tube(
    near ? 12 : 6,
    [
      [0.27, 0],
      [0.22, 0.05],
      [0, 0.09],
    ],
    [P.gold, P.glass],
  )
  return half.mottle(0.1).pitch(90).around(2)
}

export const ITEMS = {
  stick: item(stick, 'weapon', aslant),
  club: item(club, 'weapon', aslant),
  sword: item(sword, 'weapon', aslant),
  bow: item(bow, 'weapon', (shape) => aslant(shape.pitch(-26))),
  shield: item(shield, 'shield'),
  helmet: item(helmet, 'head'),
  breastplate: item(breastplate, 'body'),
  apple: item(apple),
  potion: item(potion),
  coins: item(coins),
  pelt: item(pelt, undefined, (shape) => shape.roll(20)),
  key: item(key, undefined, (shape) => shape.roll(-42)),
  lens: item(lens),
  arrow: () => ({ draw: arrow, far: () => NOTHING, carried: true }),
} satisfies Record<string, () => Recipe>

import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { DOWN, group, repeat, UP } from '../shape/shape'
import type { Placing } from '../shape/rig'
import { block, box, cone, disc, lathe, panel, rod, slab, stack, tube } from '../shape/solids'
import { hair, HUMAN, person, type Gear, type Outfit } from './figure'
import { bow } from './weapons'

function player(): Recipe {
  const outfit: Outfit = { skin: P.skin, tunic: P.blue, sleeves: P.plaster, trousers: P.iron, crown: P.rust }
  const scarf = group(
    lathe(
      6,
      [
        [0.27, 1.1],
        [0.23, 1.23],
      ],
      P.red,
    ),
    block(0.11, 0.03, 0.24, P.red).roll(-10).at(0.13, -0.2, 0.9),
  )
  const bedroll = stack(
    [
      [-0.27, 0.17, 0.17],
      [0.27, 0.17, 0.17],
    ],
    P.red,
    0.55,
  )
    .roll(90)
    .at(0, 0.31, 1.17)
  const quiff = repeat(3, (i) =>
    rod(3, [(i - 1) * 0.11, -0.06, 1.6], [(i - 1) * 0.15 + 0.06, -0.26, 1.7 - Math.abs(i - 1) * 0.1], 0.1, 0, P.rust),
  )
  return person(outfit, { seconds: 0.52, swing: 46, lean: 9 }, (near) => ({
    head: hair(near, P.rust),
    hat: near && quiff,
    body: group(
      box(0.38, 0.22, 0.4, P.wood).at(0, 0.27, 0.7),
      near && group(scarf, bedroll, box(0.22, 0.06, 0.18, P.leather).at(0, 0.4, 0.76)),
    ),
  }))
}

function villager(): Recipe {
  const outfit: Outfit = {
    skin: P.skinBrown,
    tunic: P.terracotta,
    sleeves: P.white,
    trousers: P.timber,
    crown: P.leather,
  }
  const basket = group(
    lathe(
      6,
      [
        [0.11, 0.3],
        [0.17, 0.5],
      ],
      [P.strawDark, P.red],
    ),
    rod(3, [0, -0.15, 0.5], [0, 0, 0.64], 0.02, 0.02, P.strawDark).around(2),
  )
  return person(outfit, { seconds: 0.85, swing: 24, lean: 2 }, (near) => ({
    head: hair(near, P.timber),
    hat:
      near &&
      lathe(
        6,
        [
          [0.08, 0],
          [0.13, 0.09],
          [0.07, 0.19],
        ],
        P.timber,
      )
        .pitch(-55)
        .at(0, 0.12, 1.58),
    body: group(
      tube(
        near ? 8 : 4,
        [
          [0.38, 0.24],
          [0.24, 0.74],
        ],
        P.terracotta,
      ),
      near &&
        group(
          panel(0.28, 0.44, P.white).pitch(-15).at(0, -0.355, 0.29),
          panel(0.22, 0.24, P.white).pitch(4).at(0, -0.165, 0.81),
        ),
    ),
    leftHand: near && basket.at(0.42, 0, 0),
  }))
}

function farmer(): Recipe {
  const outfit: Outfit = { skin: P.skin, tunic: P.teal, sleeves: P.ochre, trousers: P.bark, crown: P.straw }
  const beard = stack(
    [
      [1.08, 0.1, 0.06, -0.19],
      [1.29, 0.36, 0.14, -0.15],
    ],
    P.white,
  )
  return person(outfit, { seconds: 0.9, swing: 27, lean: 4 }, (near) => ({
    head: group(near && box(0.45, 0.22, 0.28, P.white).without(UP).at(0, 0.1, 1.26), near && beard),
    hat: near
      ? lathe(
          8,
          [
            [0, 1.55],
            [0.42, 1.53],
            [0.27, 1.6],
            [0.255, 1.66],
            [0.2, 1.76],
          ],
          [P.strawDark, P.straw, P.red, P.straw],
        )
      : cone(6, 0.42, 0.25, P.straw).at(0, 0, 1.53),
  }))
}

function guard(): Recipe {
  const outfit: Outfit = { skin: P.skin, tunic: P.red, sleeves: P.steel, trousers: P.iron, crown: P.steel }
  const helmet = group(
    lathe(
      8,
      [
        [0.33, 1.47],
        [0.26, 1.53],
        [0.23, 1.66],
        [0, 1.78],
      ],
      P.steel,
    ),
    slab(
      [
        [-0.1, 1.72],
        [0.28, 1.6],
        [0.22, 1.86],
        [-0.02, 1.92],
      ],
      0.07,
      P.red,
    ).turn(90),
  )
  const shield = group(
    slab(
      [
        [0, -0.36],
        [0.22, -0.1],
        [0.22, 0.24],
        [-0.22, 0.24],
        [-0.22, -0.1],
      ],
      0.05,
      P.blue,
    ),
    disc(4, 0.14, P.gold).turn(45).pitch(90).at(0, -0.035, 0),
  )
  const spearhead = tube(
    4,
    [
      [0, 1.85],
      [0.07, 1.95],
      [0, 2.25],
    ],
    P.steel,
  )
  return person(
    outfit,
    { seconds: 0.8, swing: 30, lean: 1, rightArm: 0.25 },
    (near) => ({
      head: group(near && box(0.45, 0.22, 0.26, P.fur).without(UP).at(0, 0.1, 1.22)),
      hat: near ? helmet : cone(5, 0.34, 0.35, P.steel).at(0, 0, 1.48),
      body:
        near &&
        group(
          cone(5, 0.17, 0.13, P.steel).roll(25).at(0.29, 0, 1.1).pair(),
          panel(0.1, 0.22, P.gold).pitch(4).at(0, -0.165, 0.84),
        ),
      leftHand: near && shield.turn(50).at(0.44, -0.12, 0.78),
      rightHand: group(rod(3, [0, 0, 0.12], [0, 0, near ? 1.9 : 2.2], 0.03, 0.03, P.wood), near && spearhead).at(
        -0.38,
        -0.08,
        0,
      ),
    }),
    { build: { ...HUMAN, carry: 8 } },
  )
}

export function archer(place?: Placing): Recipe {
  const outfit: Outfit = { skin: P.skinBrown, tunic: P.pineDark, sleeves: P.ochre, trousers: P.leather, crown: P.teal }
  const cap = group(
    stack(
      [
        [1.5, 0.54, 0.66, -0.04],
        [1.6, 0.48, 0.48],
        [1.82, 0.04, 0.2, 0.1],
      ],
      [P.pineDark, P.teal],
      0.6,
    ).without(DOWN),
    rod(3, [0.2, 0, 1.58], [0.3, 0.3, 1.98], 0.06, 0, P.red),
  )
  const quiver = group(
    lathe(
      5,
      [
        [0.07, -0.3],
        [0.1, 0.25],
      ],
      P.leather,
    ),
    rod(3, [0.04, 0, 0.25], [0.07, 0, 0.5], 0.01, 0.05, P.white).around(3),
  )
  return person(
    outfit,
    { seconds: 0.62, swing: 36, lean: 5, rightArm: 0.5 },
    (near) => ({
      head: group(near && box(0.45, 0.22, 0.28, P.ink).without(UP).at(0, 0.1, 1.26)),
      hat: near ? cap : cone(5, 0.32, 0.32, P.teal).at(0, 0, 1.5),
      body:
        near && group(quiver.roll(24).at(0.06, 0.25, 1), panel(0.07, 0.5, P.leather).roll(42).at(-0.16, -0.175, 0.77)),
      rightHand: bow(near)
        .pitch(HUMAN.carry)
        .at(...HUMAN.fist),
    }),
    { place },
  )
}

function goblin(): Recipe {
  const outfit: Outfit = { skin: P.goblin, tunic: P.leather, sleeves: P.goblin, trousers: P.timber, crown: P.goblin }
  const gear = (near: boolean): Gear => ({
    head: group(
      rod(3, [0.17, 0.02, 1.4], [0.58, 0.08, 1.66], 0.13, 0, P.goblin).pair(),
      stack(
        [
          [1.56, 0.42, 0.38],
          [1.72, 0.24, 0.22],
        ],
        P.goblin,
        near ? 0.3 : 0,
      ).without(DOWN),
      near &&
        group(
          rod(4, [0, -0.17, 1.34], [0, -0.38, 1.27], 0.07, 0, P.goblin),
          panel(0.11, 0.13, P.glow).at(0.095, -0.192, 1.33).pair(),
        ),
    ),
    hat:
      near && repeat(3, (i) => rod(3, [0, i * 0.1 - 0.09, 1.68], [0, i * 0.16 - 0.1, 2 - i * 0.06], 0.08, 0, P.rust)),
    rightHand:
      near &&
      lathe(
        5,
        [
          [0.03, -0.1],
          [0.04, 0.2],
          [0.11, 0.52],
          [0.06, 0.62],
        ],
        P.wood,
      )
        .pitch(55)
        .at(-0.36, 0, 0.64),
  })
  // Drawn at a person's size and then squashed, which leaves it broad and large of head.
  // It falls by its hip's height less its thickness, and its hips are low.
  const build = { ...HUMAN, thickness: 0.37 }
  return person(outfit, { seconds: 0.46, swing: 42, lean: 12 }, gear, {
    build,
    place: (shape) => shape.scale(0.85, 0.85, 0.66),
  })
}

export const PEOPLE = { player, villager, farmer, guard, archer, goblin } satisfies Record<string, () => Recipe>

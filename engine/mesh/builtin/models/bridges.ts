import { BRIDGE_PLANS, type BridgePlan } from '../../../world/builtin-bridges'
import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { DOWN, group, repeat, UP, type Colour, type Shape } from '../shape/shape'
import { box, lathe, panel, polygon, rod, sheet, stack } from '../shape/solids'
import { mix, noise, type Vec3 } from '../shape/vector'

/** How far piers reach below the base, to find the bed of a river. */
const PIER = 5

function planking(near: boolean, { length, width, deck }: BridgePlan): Shape {
  const count = length * 3
  const plank = (i: number): Shape =>
    box(1 / 3 - 0.025, width - 0.06 + 0.06 * noise(i), 0.1, mix(P.wood, P.woodLight, 0.6 + 0.4 * noise(i, length))).at(
      (i + 0.5) / 3 - length / 2,
      0,
      deck - 0.1,
    )
  return near
    ? group(repeat(count, plank), box(length, width - 0.3, 0.4, P.timber).at(0, 0, deck - 0.48))
    : box(length, width, 0.4, P.timber)
        .paintFacing(UP, mix(P.wood, P.woodLight, 0.5))
        .at(0, 0, deck - 0.4)
}

function pile(near: boolean, top: number): Shape {
  return near
    ? lathe(
        6,
        [
          [0.13, -PIER],
          [0.12, top - 0.06],
          [0.08, top],
        ],
        [P.bark, P.woodLight],
      )
    : lathe(
        3,
        [
          [0.15, -PIER],
          [0.14, top],
        ],
        [P.bark, P.woodLight],
      )
}

function farDeck({ length, width, deck }: BridgePlan, depth: number, colour: Colour): Shape {
  return box(length, width, depth, colour).at(0, 0, deck - depth)
}

function woodenBridge(plan: BridgePlan): Recipe {
  const { length, width, deck } = plan
  const bays = Math.round(length / 2.6)
  const [bay, edge] = [(length - 0.3) / bays, width / 2 - 0.08]
  const x = (i: number): number => (i - bays / 2) * bay
  const brace = (i: number): Shape =>
    rod(4, [x(i), -edge, deck + 0.05], [x(i + 1), -edge, deck + 0.8], 0.045, 0.045, P.wood)
  const side = (near: boolean): Shape =>
    group(
      repeat(bays + 1, (i) => pile(near, deck + 1.1).at(x(i), -edge, 0)),
      rod(near ? 4 : 3, [x(0), -edge, deck + 0.86], [x(bays), -edge, deck + 0.86], 0.075, 0.075, P.woodLight),
      near && repeat(bays, brace).pair(),
      near && repeat(bays + 1, (i) => rod(4, [x(i), -edge, -0.2], [x(i), edge, -2.2], 0.07, 0.07, P.timber)),
    )
  return { draw: (near) => group(planking(near, plan), side(near).around(2)), far: () => farDeck(plan, 0.7, P.wood) }
}

function jetty(): Recipe {
  const plan = BRIDGE_PLANS.jetty
  const mooring = (near: boolean): Shape =>
    group(
      pile(near, plan.deck + 0.5),
      near &&
        lathe(
          6,
          [
            [0.15, plan.deck + 0.2],
            [0.15, plan.deck + 0.32],
          ],
          P.straw,
        ),
    )
  return {
    draw: (near) =>
      group(
        planking(near, plan),
        repeat(3, (i) => mooring(near).at((i - 1) * (plan.length / 2 - 0.2), 0.05 - plan.width / 2, 0)).around(2),
      ),
    far: () => farDeck(plan, 0.4, P.wood),
  }
}

function stoneBridge(): Recipe {
  const plan = BRIDGE_PLANS['stone-bridge']
  const { length, width, deck } = plan
  const [half, edge] = [length / 2, width / 2]
  // Two arches, each between the middle pier and an abutment.
  const [centre, reach, rise, crown] = [half / 2 - 0.1, half / 2 - 0.55, 1.5, deck - 0.55]
  const arch = (steps: number, near: boolean): Shape => {
    const curve = (i: number, grow: number, y: number): Vec3 => {
      const angle = (Math.PI * i) / steps
      return [centre - (reach + grow) * Math.cos(angle), y, crown - rise + (rise + grow) * Math.sin(angle)]
    }
    return repeat(steps, (i) => {
      const [a, b] = [curve(i, 0, -edge), curve(i + 1, 0, -edge)]
      return group(
        polygon([a, b, [b[0], -edge, deck], [a[0], -edge, deck]], P.stone),
        polygon([b, a, curve(i, 0, 0), curve(i + 1, 0, 0)], P.stoneDark),
        near &&
          polygon(
            [
              curve(i, 0, -edge - 0.03),
              curve(i + 1, 0, -edge - 0.03),
              curve(i + 1, 0.36, -edge - 0.03),
              curve(i, 0.36, -edge - 0.03),
            ],
            P.stoneLight,
          ).mottle(0.2),
      )
    })
  }
  const pier = (from: number, to: number): Shape =>
    box(to - from, width, PIER + deck, P.stone)
      .without(UP)
      .at((from + to) / 2, 0, -PIER)
  const cope = (i: number): Shape =>
    box(0.97, 0.34, 0.14, P.stoneLight)
      .at(i + 0.5 - half, 0, 0.62)
      .mottle(0.12)
  const newel = stack(
    [
      [0, 0.4, 0.4],
      [0.95, 0.4, 0.4],
      [0.95, 0.48, 0.48],
      [1.05, 0.48, 0.48],
      [1.25, 0, 0],
    ],
    [P.stone, P.stoneLight],
  ).without(DOWN)
  const parapet = (near: boolean): Shape =>
    near
      ? group(
          repeat(length * 2, (i) =>
            repeat(2, (row) =>
              panel(0.5, 0.31, P.stone)
                .at(0, -0.12, row * 0.31)
                .around(2)
                .at((i + 0.5) / 2 - half, 0, 0),
            ),
          ).mottle(0.18),
          repeat(length, cope),
          repeat(3, (i) => newel.at((i - 1) * (half - 0.18), 0, 0)),
        )
      : box(length, 0.28, 0.75, P.stone).paintFacing(UP, P.stoneLight)
  const flagstone = (i: number, row: number): Shape =>
    sheet(0.95, width / 5 - 0.05, mix(P.stone, P.stoneLight, 0.6 + 0.4 * noise(i, row))).at(
      i + (row % 2 ? 1 : 0.5) - half,
      ((row - 2) * width) / 5,
      deck,
    )
  return {
    draw: (near) =>
      group(
        arch(near ? 9 : 3, near)
          .pair()
          .around(2),
        pier(reach - centre, centre - reach),
        pier(centre + reach, half).pair(),
        parapet(near)
          .at(0, 0.12 - edge, deck)
          .around(2),
        sheet(length, width, near ? P.stone : mix(P.stone, P.stoneLight, 0.5)).at(0, 0, near ? deck - 0.015 : deck),
        near && repeat(5, (row) => repeat(length - (row % 2), (i) => flagstone(i, row))),
      ),
    far: () => group(farDeck(plan, 1.2, mix(P.stone, P.stoneLight, 0.4)), pier(-0.5, 0.5)),
  }
}

export const BRIDGES = {
  'wooden-bridge': () => woodenBridge(BRIDGE_PLANS['wooden-bridge']),
  footbridge: () => woodenBridge(BRIDGE_PLANS.footbridge),
  'stone-bridge': stoneBridge,
  jetty,
} satisfies Record<keyof typeof BRIDGE_PLANS, () => Recipe>

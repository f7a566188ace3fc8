import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { keyframed, type Motion, type Pose, type Rig } from '../shape/rig'
import { DOWN, group, repeat, type Colour, type Shape } from '../shape/shape'
import { blob, hull, polygon, rod } from '../shape/solids'

const [BODY, LEFT_WING, RIGHT_WING] = [0, 1, 2]

type Plumage = Record<'back' | 'tips' | 'breast', Colour>

function bird({ back, tips, breast }: Plumage): Recipe {
  const wing = (near: boolean): Shape =>
    (near
      ? group(
          polygon(
            [
              [0.05, -0.1, 0],
              [0.3, -0.16, 0.02],
              [0.3, 0.08, 0.02],
              [0.05, 0.09, 0],
            ],
            back,
          ),
          repeat(3, (i) =>
            polygon(
              [
                [0.3, i * 0.08 - 0.16, 0.02],
                [0.6 - i * 0.07, i * 0.1 - 0.06, 0],
                [0.3, i * 0.08 - 0.08, 0.02],
              ],
              i % 2 ? back : tips,
            ),
          ),
        )
      : polygon(
          [
            [0.04, -0.16, 0],
            [0.58, -0.04, 0],
            [0.04, 0.12, 0],
          ],
          back,
        )
    )
      .twoSided()
      .at(0, 0, 0.14)
  const wings = (left: Shape): Shape => group(left.on(LEFT_WING), left.mirror().on(RIGHT_WING))
  const flap = (seconds: number, degrees: number, pitch: number): Motion => ({
    seconds,
    pose: (phase) => ({
      [BODY]: { lift: 0.03 * (1 - Math.sin(phase)), pitch },
      [LEFT_WING]: { roll: -8 - degrees * Math.sin(phase) },
      [RIGHT_WING]: { roll: 8 + degrees * Math.sin(phase) },
    }),
  })
  const spread = (degrees: number): Pose => ({ [LEFT_WING]: { roll: -degrees }, [RIGHT_WING]: { roll: degrees } })
  const attack = keyframed(
    0.55,
    [0.18, { [BODY]: { pitch: -30, lift: 0.15 }, ...spread(-30) }],
    [0.42, { [BODY]: { pitch: 50, ahead: 0.5, lift: -1 }, ...spread(65) }],
    [0.7, { [BODY]: { pitch: -35, ahead: 0.3, lift: -0.5 }, ...spread(-35) }],
    [1, {}],
  )
  const death = keyframed(
    0.7,
    [0.3, { [BODY]: { roll: 40 }, ...spread(70) }],
    [1, { [BODY]: { roll: 172 }, ...spread(-6) }],
  )
  const rig: Rig = {
    joints: [
      { pivot: [0, 0, 0.1] },
      { pivot: [0.05, 0, 0.14], parent: BODY },
      { pivot: [-0.05, 0, 0.14], parent: BODY },
    ],
    motions: { idle: flap(0.6, 32, -18), walk: flap(0.4, 44, 0), attack, death },
  }
  return {
    draw: (near) =>
      group(
        near
          ? group(
              hull(
                [
                  [-0.2, 0.05, 0.04, 0.12],
                  [0, 0.18, 0.19, 0.1],
                  [0.14, 0.14, 0.15, 0.12],
                ],
                back,
                0.5,
              ).paintFacing(DOWN, breast, -0.1),
              blob(5, 2, 0.09, back).at(0, -0.19, 0.17),
              rod(3, [0, -0.25, 0.16], [0, -0.36, 0.15], 0.035, 0, P.gold),
              blob(3, 1, 0.02, P.ink).at(0.06, -0.24, 0.19).pair(),
              polygon(
                [
                  [0, 0.14, 0.13],
                  [0.12, 0.42, 0.14],
                  [0, 0.33, 0.13],
                ],
                tips,
              )
                .pair()
                .twoSided(),
            )
          : hull(
              [
                [-0.38, 0, 0, 0.13],
                [0.1, 0.16, 0.17, 0.11],
                [0.33, 0, 0, 0.15],
              ],
              back,
            ),
        wings(wing(near)),
      ),
    far: () =>
      wings(
        polygon(
          [
            [0, -0.25, 0.14],
            [0.55, 0, 0.14],
            [0, 0.2, 0.14],
          ],
          back,
        ),
      ),
    rig,
  }
}

export const BIRDS = {
  bird: () => bird({ back: P.blue, tips: P.slate, breast: P.orange }),
  gull: () => bird({ back: P.white, tips: P.fur, breast: P.white }),
} satisfies Record<string, () => Recipe>

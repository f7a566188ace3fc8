import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import type { Joint, Motion, Rig } from '../shape/rig'
import { DOWN, fuse, group, repeat, UP, type Colour, type Shape } from '../shape/shape'
import { blob, block, polygon, rod, stack, tube, type Section } from '../shape/solids'
import type { Vec3 } from '../shape/vector'

const [BODY, HEAD, TAIL, FIRST_LEG] = [0, 1, 2, 3]
const [LEFT_WING, RIGHT_WING] = [1, 2]

interface Quadruped {
  neck: Vec3
  rump: Vec3
  /** Where the front left leg joins the body; the others mirror it. */
  shoulder: Vec3
  /** For one full stride. */
  seconds: number
  swing: number
  /** How far the head dips when idle. */
  graze: number
  body: (near: boolean) => Shape
  head: (near: boolean) => Shape
  tail: (near: boolean) => Shape | false
  leg: (near: boolean) => Shape
  far: (colour: Colour) => Shape
}

/** A solid that runs south, through sections of `[distance south, width, height, z]`. */
function hull(sections: readonly Section[], colours: Colour | Colour[], chamfer: number = 0): Shape {
  return stack(sections, colours, chamfer).pitch(90)
}

/** Keeps only the first and last of its sections for the middle level. */
function limb(near: boolean, sections: readonly Section[], colours: Colour[]): Shape {
  if (near) return stack(sections, colours).without(UP)
  const [foot, top] = [sections[0], sections[sections.length - 1]]
  return tube(
    3,
    [
      [foot[1] * 0.6, foot[0]],
      [top[1] * 0.8, top[0]],
    ],
    colours[colours.length - 1],
  )
}

function farBeast(width: number, length: number, height: number, colour: Colour): Shape {
  return tube(
    4,
    [
      [0, 0],
      [Math.SQRT1_2, 0.7],
      [0, 1],
    ],
    colour,
  ).scale(width, length, height)
}

function quadruped(beast: Quadruped): Recipe {
  const {
    neck,
    rump,
    shoulder: [x, y, z],
    seconds,
    swing,
    graze,
  } = beast
  // Diagonal legs come in pairs, which is how they move in a trot.
  const hips: Vec3[] = [
    [x, y, z],
    [-x, -y, z],
    [-x, y, z],
    [x, -y, z],
  ]
  const joints: Joint[] = [{ pivot: [0, 0, z] }, ...[neck, rump, ...hips].map((pivot) => ({ pivot, parent: BODY }))]
  const idle: Motion = {
    seconds: 4,
    pose: (phase) => ({
      [HEAD]: { pitch: graze * Math.min(1, 0.75 - 0.75 * Math.cos(phase)), turn: 12 * Math.sin(phase) },
      [TAIL]: { turn: 18 * Math.sin(phase * 3) },
    }),
  }
  const walk: Motion = {
    seconds,
    pose: (phase) => ({
      [BODY]: { lift: z * 0.03 * (Math.cos(phase * 2) - 1), roll: 2 * Math.sin(phase) },
      [HEAD]: { pitch: 5 + 4 * Math.sin(phase * 2) },
      [TAIL]: { turn: 12 * Math.sin(phase), pitch: 10 },
      ...Object.fromEntries(hips.map((_, i) => [FIRST_LEG + i, { pitch: (i < 2 ? swing : -swing) * Math.sin(phase) }])),
    }),
  }
  return {
    draw: (near) =>
      group(
        beast.body(near),
        beast
          .head(near)
          .at(...neck)
          .on(HEAD),
        group(beast.tail(near))
          .at(...rump)
          .on(TAIL),
        ...hips.map(([hipX, hipY], i) =>
          beast
            .leg(near)
            .at(hipX, hipY, 0)
            .on(FIRST_LEG + i),
        ),
      ),
    far: beast.far,
    rig: { joints, motions: { idle, walk } },
  }
}

function wolf(): Recipe {
  return quadruped({
    neck: [0, -0.36, 0.7],
    rump: [0, 0.42, 0.66],
    shoulder: [0.11, -0.29, 0.54],
    seconds: 0.5,
    swing: 36,
    graze: 14,
    body: (near) =>
      (near
        ? hull(
            [
              [-0.48, 0.18, 0.18, 0.6],
              [-0.34, 0.32, 0.32, 0.58],
              [-0.08, 0.28, 0.26, 0.6],
              [0.08, 0.33, 0.36, 0.58],
              [0.1, 0.42, 0.46, 0.6],
              [0.34, 0.42, 0.48, 0.62],
              [0.48, 0.24, 0.28, 0.66],
            ],
            [P.fur, P.fur, P.fur, P.furDark, P.fur, P.white],
            0.45,
          ).rough(0.012)
        : hull(
            [
              [-0.46, 0.26, 0.26, 0.6],
              [0.44, 0.38, 0.42, 0.62],
            ],
            P.fur,
          )
      ).paintFacing(UP, P.furDark),
    head: (near) =>
      near
        ? group(
            hull(
              [
                [-0.02, 0.24, 0.24, 0.1],
                [0.1, 0.36, 0.3, 0.12],
                [0.26, 0.22, 0.2, 0.12],
              ],
              P.fur,
              0.4,
            ),
            hull(
              [
                [0.24, 0.15, 0.13, 0.07],
                [0.42, 0.1, 0.09, 0.06],
              ],
              P.white,
            ).paintFacing(UP, P.fur),
            block(0.06, 0.05, 0.05, P.ink).at(0, -0.425, 0.07),
            group(
              rod(3, [0.1, -0.08, 0.22], [0.14, -0.08, 0.43], 0.08, 0, P.furDark),
              block(0.04, 0.04, 0.035, P.gold).at(0.075, -0.25, 0.16),
            ).pair(),
          )
        : group(
            hull(
              [
                [0, 0.32, 0.3, 0.12],
                [0.44, 0.08, 0.08, 0.06],
              ],
              P.fur,
            ),
            rod(3, [0.1, -0.08, 0.2], [0.14, -0.08, 0.43], 0.08, 0, P.furDark).pair(),
          ),
    tail: (near) =>
      (near
        ? tube(
            5,
            [
              [0.04, 0],
              [0.1, 0.2],
              [0.08, 0.36],
              [0, 0.52],
            ],
            [P.furDark, P.fur, P.white],
          )
        : tube(
            3,
            [
              [0.11, 0],
              [0, 0.52],
            ],
            P.fur,
          )
      ).pitch(-118),
    leg: (near) =>
      limb(
        near,
        [
          [0, 0.1, 0.15, -0.025],
          [0.07, 0.075, 0.08],
          [0.28, 0.08, 0.09, 0.02],
          [0.58, 0.13, 0.19],
        ],
        [P.white, P.fur],
      ),
    far: (colour) => farBeast(0.42, 1.35, 0.95, colour),
  })
}

function sheep(): Recipe {
  const tuft = (i: number): Shape =>
    blob(5, 2, 0.22, P.white)
      .turn(i * 40)
      .at(i % 2 ? 0.15 : -0.15, (Math.floor(i / 2) - 1) * 0.24, 0.64)
      .rough(0.025)
  return quadruped({
    neck: [0, -0.36, 0.58],
    rump: [0, 0.44, 0.64],
    shoulder: [0.14, -0.22, 0.36],
    seconds: 0.7,
    swing: 28,
    graze: 55,
    body: (near) =>
      near
        ? fuse(
            blob(7, 3, 0.33, P.white).scale(1.05, 0.9, 1.5).pitch(90).at(0, 0, 0.53),
            ...[0, 1, 2, 3, 4, 5].map(tuft),
          )
            .gradient(P.ochre, P.white)
            .paintFacing(UP, P.white, 0.2)
        : blob(5, 2, 0.36, P.white).scale(1.05, 0.92, 1.4).pitch(90).at(0, 0, 0.56),
    head: (near) =>
      near
        ? group(
            hull(
              [
                [0.02, 0.18, 0.2, 0.08],
                [0.16, 0.23, 0.24, 0.1],
                [0.36, 0.13, 0.13, 0.02],
              ],
              P.iron,
              0.4,
            ),
            blob(5, 2, 0.13, P.white).at(0, -0.12, 0.22),
            group(
              rod(3, [0.08, -0.13, 0.15], [0.27, -0.12, 0.09], 0.055, 0.015, P.iron),
              block(0.03, 0.04, 0.04, P.white).at(0.09, -0.24, 0.1),
            ).pair(),
          )
        : hull(
            [
              [0.04, 0.24, 0.26, 0.12],
              [0.36, 0.13, 0.13, 0.02],
            ],
            P.iron,
          ),
    tail: (near) => near && blob(4, 1, 0.1, P.white).at(0, 0.06, 0),
    leg: (near) =>
      limb(
        near,
        [
          [0, 0.08, 0.09],
          [0.07, 0.07, 0.07],
          [0.4, 0.1, 0.11],
        ],
        [P.ink, P.iron],
      ),
    far: (colour) => farBeast(0.7, 1.05, 0.9, colour),
  })
}

function deer(): Recipe {
  const antler = (near: boolean): Shape =>
    group(
      rod(3, [0.05, -0.16, 0.52], [0.22, -0.06, 0.78], 0.028, 0.022, P.plaster),
      near && rod(3, [0.22, -0.06, 0.77], [0.2, -0.05, 1], 0.022, 0, P.plaster),
      near && rod(3, [0.21, -0.06, 0.76], [0.37, 0, 0.9], 0.022, 0, P.plaster),
      near && rod(3, [0.13, -0.11, 0.64], [0.14, -0.27, 0.82], 0.022, 0, P.plaster),
    )
  const spots = repeat(3, (i) =>
    blob(3, 1, 0.032, P.white).at(0.125 - (i % 2) * 0.04, i * 0.12 + 0.02, 0.965 + (i % 2) * 0.025),
  ).pair()
  return quadruped({
    neck: [0, -0.33, 0.9],
    rump: [0, 0.44, 0.92],
    shoulder: [0.1, -0.3, 0.74],
    seconds: 0.62,
    swing: 32,
    graze: 80,
    body: (near) =>
      near
        ? group(
            hull(
              [
                [-0.48, 0.18, 0.2, 0.86],
                [-0.36, 0.33, 0.35, 0.83],
                [0, 0.31, 0.33, 0.82],
                [0.3, 0.35, 0.41, 0.83],
                [0.46, 0.2, 0.24, 0.87],
              ],
              [P.plaster, P.fawn, P.fawn, P.fawn, P.plaster],
              0.5,
            ),
            spots,
          )
        : hull(
            [
              [-0.45, 0.29, 0.3, 0.84],
              [0.43, 0.31, 0.36, 0.84],
            ],
            P.fawn,
          ),
    head: (near) =>
      group(
        rod(near ? 6 : 3, [0, 0.02, -0.06], [0, -0.17, 0.44], 0.13, 0.075, P.fawn),
        near
          ? hull(
              [
                [0.07, 0.12, 0.12, 0.46],
                [0.19, 0.2, 0.2, 0.46],
                [0.38, 0.09, 0.09, 0.4],
                [0.42, 0.06, 0.06, 0.4],
              ],
              [P.fawn, P.fawn, P.ink],
              0.4,
            )
          : hull(
              [
                [0.08, 0.2, 0.2, 0.46],
                [0.46, 0, 0, 0.4],
              ],
              P.fawn,
            ),
        group(
          antler(near),
          near && rod(3, [0.06, -0.13, 0.5], [0.25, -0.1, 0.57], 0.055, 0, P.fawn),
          near && block(0.03, 0.035, 0.035, P.ink).at(0.08, -0.25, 0.46),
        ).pair(),
      ),
    tail: (near) =>
      near &&
      tube(
        4,
        [
          [0.03, 0],
          [0.06, 0.08],
          [0, 0.2],
        ],
        P.white,
      ).pitch(-50),
    leg: (near) =>
      limb(
        near,
        [
          [0, 0.06, 0.08],
          [0.07, 0.05, 0.055],
          [0.42, 0.06, 0.065, 0.02],
          [0.8, 0.12, 0.18],
        ],
        [P.ink, P.fawn],
      ),
    far: (colour) => farBeast(0.4, 1.1, 1.35, colour),
  })
}

function bird(): Recipe {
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
            P.blue,
          ),
          repeat(3, (i) =>
            polygon(
              [
                [0.3, i * 0.08 - 0.16, 0.02],
                [0.6 - i * 0.07, i * 0.1 - 0.06, 0],
                [0.3, i * 0.08 - 0.08, 0.02],
              ],
              i % 2 ? P.blue : P.slate,
            ),
          ),
        )
      : polygon(
          [
            [0.04, -0.16, 0],
            [0.58, -0.04, 0],
            [0.04, 0.12, 0],
          ],
          P.blue,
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
  const rig: Rig = {
    joints: [
      { pivot: [0, 0, 0.1] },
      { pivot: [0.05, 0, 0.14], parent: BODY },
      { pivot: [-0.05, 0, 0.14], parent: BODY },
    ],
    motions: { idle: flap(0.6, 32, -18), walk: flap(0.4, 44, 0) },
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
                P.blue,
                0.5,
              ).paintFacing(DOWN, P.orange, -0.1),
              blob(5, 2, 0.09, P.blue).at(0, -0.19, 0.17),
              rod(3, [0, -0.25, 0.16], [0, -0.36, 0.15], 0.035, 0, P.gold),
              blob(3, 1, 0.02, P.ink).at(0.06, -0.24, 0.19).pair(),
              polygon(
                [
                  [0, 0.14, 0.13],
                  [0.12, 0.42, 0.14],
                  [0, 0.33, 0.13],
                ],
                P.slate,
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
              P.blue,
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
          P.blue,
        ),
      ),
    rig,
  }
}

export const ANIMALS = { wolf, sheep, deer, bird } satisfies Record<string, () => Recipe>

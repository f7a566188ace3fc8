import type { Recipe } from '../shape/recipe'
import { keyframed, type Joint, type Motion, type Pose } from '../shape/rig'
import { group, UP, type Colour, type Shape } from '../shape/shape'
import { stack, tube, type Section } from '../shape/solids'
import type { Vec3 } from '../shape/vector'

const [BODY, HEAD, TAIL, FIRST_LEG] = [0, 1, 2, 3]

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

/** Keeps only the first and last of its sections for the middle level. */
export function limb(near: boolean, sections: readonly Section[], colours: Colour[]): Shape {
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

export function farBeast(width: number, length: number, height: number, colour: Colour): Shape {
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

export function quadruped(beast: Quadruped): Recipe {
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
  const legs = (front: number, hind: number): Pose =>
    Object.fromEntries(hips.map((_, i) => [FIRST_LEG + i, { pitch: i % 2 ? hind : front }]))
  const attack = keyframed(
    0.55,
    [0.2, { [BODY]: { ahead: -0.12, lift: z * -0.14, pitch: 6 }, [HEAD]: { pitch: 12 }, ...legs(-30, -24) }],
    [
      0.36,
      {
        [BODY]: { ahead: 0.3, lift: z * 0.2, pitch: -16 },
        [HEAD]: { pitch: -18 },
        [TAIL]: { pitch: 35 },
        ...legs(-50, 45),
      },
    ],
    [
      0.5,
      { [BODY]: { ahead: 0.36, pitch: 7 }, [HEAD]: { pitch: 26, roll: 20 }, [TAIL]: { pitch: 30 }, ...legs(-18, 22) },
    ],
    [0.66, { [BODY]: { ahead: 0.26, pitch: 4 }, [HEAD]: { pitch: 16, roll: -20 }, ...legs(-10, 14) }],
    [1, {}],
  )
  const lying = (roll: number): Pose => ({
    [BODY]: { roll, lift: x + 0.08 - z },
    [HEAD]: { pitch: 24, turn: 10 },
    [TAIL]: { pitch: -20 },
    ...legs(-22, 26),
  })
  const death = keyframed(
    0.7,
    [0.25, { [BODY]: { pitch: -14, roll: 10, lift: z * 0.1 }, [HEAD]: { pitch: -28 } }],
    [0.68, lying(98)],
    [1, lying(86)],
  )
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
    rig: { joints, motions: { idle, walk, attack, death } },
  }
}

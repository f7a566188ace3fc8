import type { Slot } from '../../../world/play/item'
import type { Anchor } from '../../model'
import { keyframed, matrixOfPlacing, type Motion, type Placing, type Pose, type Rig } from '../shape/rig'
import { group, type Shape } from '../shape/shape'
import type { Vec3 } from '../shape/vector'

const [HIPS, LEFT_LEG, RIGHT_LEG] = [0, 5, 6]
export const [BODY, HEAD, LEFT_ARM, RIGHT_ARM, WRIST] = [1, 2, 3, 4, 7]

/** A weapon is carried a little out to the side, where a camera before or behind can see it. */
const HELD_OUT = { turn: -30 }

export interface Build {
  hip: number
  neck: number
  shoulder: readonly [x: number, z: number]
  /** The right one. */
  fist: Vec3
  /** How far a weapon is tipped forward from upright, at rest. */
  carry: number
  /** From the ground to its spine, when it lies on its back. */
  thickness: number
  /** Each puts an item, drawn about its anchor, on this body. A weapon has been tipped already, and goes to the fist after. */
  fit: Record<Slot, Placing>
}

export interface Gait {
  /** For two steps. */
  seconds: number
  swing: number
  lean: number
  /** How much of the swing the right arm takes, where it carries something upright. */
  rightArm?: number
}

export function bipedRig(build: Build, { seconds, swing, lean, rightArm = 1 }: Gait): Rig {
  const {
    hip,
    neck,
    shoulder: [x, z],
    fist,
  } = build
  return {
    joints: [
      { pivot: [0, 0, hip] },
      { pivot: [0, 0, hip], parent: HIPS },
      { pivot: [0, 0, neck], parent: BODY },
      { pivot: [x, 0, z], parent: BODY },
      { pivot: [-x, 0, z], parent: BODY },
      { pivot: [0, 0, hip], parent: HIPS },
      { pivot: [0, 0, hip], parent: HIPS },
      { pivot: fist, parent: RIGHT_ARM },
    ],
    motions: {
      idle: {
        seconds: 3.2,
        pose: (phase) => {
          const breath = Math.sin(phase * 2)
          return {
            [BODY]: { lift: hip * 0.015 * breath },
            [HEAD]: { turn: 14 * Math.sin(phase) },
            [LEFT_ARM]: { roll: -2 - 2 * breath },
            [RIGHT_ARM]: { roll: (2 + 2 * breath) * rightArm },
            [WRIST]: HELD_OUT,
          }
        },
      },
      walk: {
        seconds,
        pose: (phase) => {
          const stride = swing * Math.sin(phase)
          return {
            // The hips drop as the legs part, which keeps the feet near the ground.
            [HIPS]: { lift: hip * 0.5 * (Math.cos((stride * Math.PI) / 180) - 1) },
            [BODY]: { pitch: lean, turn: -stride * 0.15 },
            [HEAD]: { pitch: -lean * 0.7, turn: stride * 0.12 },
            [LEFT_ARM]: { pitch: -stride, roll: -5 },
            [RIGHT_ARM]: { pitch: stride * rightArm, roll: 5 * rightArm },
            [WRIST]: HELD_OUT,
            [LEFT_LEG]: { pitch: stride, lift: hip * 0.1 * Math.max(0, -Math.cos(phase)) },
            [RIGHT_LEG]: { pitch: -stride, lift: hip * 0.1 * Math.max(0, Math.cos(phase)) },
          }
        },
      },
      attack: blow(build),
      shoot: bowShot(build),
      death: fall(build),
    },
  }
}

function blow({ hip, carry }: Build): Motion {
  const raised: Pose = {
    [BODY]: { pitch: -8, turn: -28 },
    [HEAD]: { turn: 22 },
    [RIGHT_ARM]: { pitch: -150, roll: -12 },
    [WRIST]: { pitch: 85 - carry },
    [LEFT_ARM]: { pitch: -35, roll: -12 },
  }
  const struck = (arm: number): Pose => ({
    [HIPS]: { ahead: hip * 0.3, lift: hip * -0.08 },
    [BODY]: { pitch: 16, turn: 26 },
    [HEAD]: { pitch: -10, turn: -22 },
    [RIGHT_ARM]: { pitch: arm },
    [WRIST]: { pitch: 140 - carry },
    [LEFT_ARM]: { pitch: 22, roll: -14 },
    [LEFT_LEG]: { pitch: 24 },
    [RIGHT_LEG]: { pitch: -26 },
  })
  return keyframed(0.6, [0.22, raised], [0.4, struck(-66)], [0.58, struck(-50)], [1, {}])
}

function bowShot({ hip, carry }: Build): Motion {
  const aiming = (draw: number): Pose => ({
    [BODY]: { turn: 50 },
    [HEAD]: { turn: -50 },
    [RIGHT_ARM]: { pitch: -88, turn: -48 },
    [WRIST]: { pitch: 70 - carry },
    [LEFT_ARM]: { pitch: -96, turn: -78 + draw * 12, ahead: hip * (0.25 - draw * 0.35) },
    [LEFT_LEG]: { pitch: 14 },
    [RIGHT_LEG]: { pitch: -14 },
  })
  return keyframed(0.9, [0.14, aiming(0)], [0.27, aiming(1)], [0.34, aiming(1.6)], [0.72, aiming(1.2)], [1, {}])
}

function fall({ hip, carry, thickness }: Build): Motion {
  const reeling: Pose = {
    [HIPS]: { pitch: -14, lift: hip * -0.06 },
    [HEAD]: { pitch: -20 },
    [LEFT_ARM]: { pitch: -60, roll: -25 },
    [RIGHT_ARM]: { pitch: -45, roll: 25 },
  }
  const lying = (bounce: number): Pose => ({
    [HIPS]: { pitch: -88 + bounce, lift: thickness - hip },
    [HEAD]: { turn: 35, pitch: bounce },
    [LEFT_ARM]: { roll: -55, pitch: -bounce * 3 },
    [RIGHT_ARM]: { roll: 40, pitch: -bounce * 3 },
    [WRIST]: { pitch: 172 - carry },
    [LEFT_LEG]: { roll: -14, pitch: 6 - bounce * 3 },
    [RIGHT_LEG]: { roll: 8, pitch: 6 - bounce * 2 },
  })
  return keyframed(0.8, [0.25, reeling], [0.62, lying(0)], [0.78, lying(8)], [1, lying(0)])
}

export function bipedAnchors({ fit, fist, carry }: Build, place: Placing = (shape) => shape): Record<Slot, Anchor> {
  const anchor = (joint: number, placing: Placing): Anchor => ({
    joint,
    matrix: matrixOfPlacing((item) => place(placing(item))),
  })
  return {
    head: anchor(HEAD, fit.head),
    body: anchor(BODY, fit.body),
    shield: anchor(LEFT_ARM, fit.shield),
    weapon: anchor(WRIST, (item) => fit.weapon(item.pitch(carry)).at(...fist)),
  }
}

/** Both arms and both legs, from the left ones. */
export function limbs(arm: Shape, leg: Shape): Shape {
  return group(arm.on(LEFT_ARM), arm.mirror().on(RIGHT_ARM), leg.on(LEFT_LEG), leg.mirror().on(RIGHT_LEG))
}

import type { Rig } from '../shape/rig'
import { group, type Shape } from '../shape/shape'

const [HIPS, LEFT_LEG, RIGHT_LEG] = [0, 5, 6]
export const [BODY, HEAD, LEFT_ARM, RIGHT_ARM] = [1, 2, 3, 4]

export interface Build {
  hip: number
  neck: number
  shoulder: readonly [x: number, z: number]
}

export interface Gait {
  /** For two steps. */
  seconds: number
  swing: number
  lean: number
  /** How much of the swing the right arm takes, where it carries something upright. */
  rightArm?: number
}

export function bipedRig({ hip, neck, shoulder: [x, z] }: Build, { seconds, swing, lean, rightArm = 1 }: Gait): Rig {
  return {
    joints: [
      { pivot: [0, 0, hip] },
      { pivot: [0, 0, hip], parent: HIPS },
      { pivot: [0, 0, neck], parent: BODY },
      { pivot: [x, 0, z], parent: BODY },
      { pivot: [-x, 0, z], parent: BODY },
      { pivot: [0, 0, hip], parent: HIPS },
      { pivot: [0, 0, hip], parent: HIPS },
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
            [LEFT_LEG]: { pitch: stride, lift: hip * 0.1 * Math.max(0, -Math.cos(phase)) },
            [RIGHT_LEG]: { pitch: -stride, lift: hip * 0.1 * Math.max(0, Math.cos(phase)) },
          }
        },
      },
    },
  }
}

/** Both arms and both legs, from the left ones. */
export function limbs(arm: Shape, leg: Shape): Shape {
  return group(arm.on(LEFT_ARM), arm.mirror().on(RIGHT_ARM), leg.on(LEFT_LEG), leg.mirror().on(RIGHT_LEG))
}

import { transform } from '../../affine'
import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { matrixOfPlacing, type Placing } from '../shape/rig'
import { DOWN, group, UP, type Colour, type Shape } from '../shape/shape'
import { box, cone, panel, stack, tube } from '../shape/solids'
import { mix, times, type Vec3 } from '../shape/vector'
import { bipedAnchors, bipedRig, BODY, HEAD, LEFT_ARM, limbs, WRIST, type Build, type Gait } from './biped'

export interface Outfit {
  skin: Colour
  tunic: Colour
  sleeves: Colour
  trousers: Colour
  /** The colour seen from above at a distance. */
  crown: Colour
}

/** What a figure wears and carries, placed where it is at rest. */
export interface Gear {
  head: Shape
  body?: Shape | false
  /** These three give way to items. */
  hat?: Shape | false
  leftHand?: Shape | false
  rightHand?: Shape | false
}

export const HUMAN: Build = {
  hip: 0.62,
  neck: 1.18,
  shoulder: [0.29, 1.1],
  fist: [-0.36, -0.01, 0.64],
  carry: 62,
  thickness: 0.2,
  fit: {
    head: (item) => item.at(0, 0, 1.48),
    body: (item) => item.at(0, 0, 0.93),
    shield: (item) => item.turn(50).at(0.44, -0.12, 0.78),
    weapon: (item) => item,
  },
}

function figure(near: boolean, { skin, tunic, sleeves, trousers }: Outfit, gear: Gear): Shape {
  const torso = near
    ? stack(
        [
          [0.5, 0.52, 0.38],
          [0.72, 0.42, 0.3],
          [0.8, 0.42, 0.3],
          [1.08, 0.5, 0.34],
          [1.2, 0.3, 0.24],
        ],
        [tunic, P.timber, tunic],
        0.35,
      ).without(UP)
    : box(0.46, 0.32, 0.7, tunic).at(0, 0, 0.5)
  const head = near
    ? group(
        stack(
          [
            [1.17, 0.3, 0.28],
            [1.26, 0.42, 0.38],
            [1.56, 0.42, 0.38],
          ],
          skin,
          0.3,
        ).without(DOWN),
        panel(0.055, 0.09, P.ink).at(0.09, -0.195, 1.34).pair(),
        cone(3, 0.04, 0.06, times(skin, 0.85)).pitch(90).at(0, -0.19, 1.31),
      )
    : box(0.4, 0.36, 0.38, skin).without(UP).at(0, 0, 1.18)
  const arm = near
    ? stack(
        [
          [-0.52, 0.1, 0.11],
          [-0.39, 0.13, 0.14],
          [-0.39, 0.16, 0.17],
          [0, 0.17, 0.19],
          [0.06, 0.1, 0.12],
        ],
        [skin, sleeves],
      )
    : tube(
        3,
        [
          [0.09, -0.52],
          [0.12, 0.05],
        ],
        sleeves,
      )
  const leg = near
    ? stack(
        [
          [0, 0.17, 0.29, -0.05],
          [0.09, 0.17, 0.27, -0.045],
          [0.14, 0.16, 0.17],
          [0.3, 0.19, 0.2],
          [0.33, 0.15, 0.16],
          [0.64, 0.18, 0.2],
        ],
        [P.leather, P.leather, P.leather, P.leather, trousers],
      ).without(UP)
    : tube(
        3,
        [
          [0.11, 0],
          [0.12, 0.62],
        ],
        mix(trousers, P.leather, 0.5),
      )
  return group(
    group(torso, near && panel(0.1, 0.09, P.gold).at(0, -0.16, 0.715), gear.body ?? false).on(BODY),
    group(head, gear.head).on(HEAD),
    limbs(arm.roll(-8).at(HUMAN.shoulder[0], 0, HUMAN.shoulder[1]), leg.at(0.115, 0, 0)),
  )
}

function farFigure({ tunic, crown }: Outfit): Shape {
  return tube(
    4,
    [
      [0.2, 0],
      [0.42, 1.2],
      [0, 1.8],
    ],
    [tunic, crown],
  )
}

interface Stature {
  build?: Build
  /** Stretches or moves the whole of it, with its joints and anchors. */
  place?: Placing
}

export function person(
  outfit: Outfit,
  gait: Gait,
  gear: (near: boolean) => Gear,
  { build = HUMAN, place = (shape) => shape }: Stature = {},
): Recipe {
  const own = (shape: Shape | false | undefined, joint: number): Shape => place(group(shape ?? false).on(joint))
  const rig = bipedRig(build, gait)
  const moved = (pivot: Vec3): Vec3 => transform(matrixOfPlacing(place), ...pivot)
  return {
    draw: (near) => place(figure(near, outfit, gear(near))),
    far: () => place(farFigure(outfit)),
    gear(near) {
      const { hat, leftHand, rightHand } = gear(near)
      return { head: own(hat, HEAD), shield: own(leftHand, LEFT_ARM), weapon: own(rightHand, WRIST) }
    },
    rig: { ...rig, joints: rig.joints.map((joint) => ({ ...joint, pivot: moved(joint.pivot) })) },
    anchors: bipedAnchors(build, place),
  }
}

export function hair(near: boolean, colour: Colour): Shape {
  if (!near) return box(0.44, 0.4, 0.16, colour).at(0, 0.01, 1.5)
  return group(
    stack(
      [
        [1.48, 0.47, 0.44],
        [1.6, 0.46, 0.43],
        [1.69, 0.28, 0.26],
      ],
      colour,
      0.35,
    )
      .without(DOWN)
      .rough(0.012),
    box(0.45, 0.22, 0.24, colour).without(UP).at(0, 0.1, 1.26),
  )
}

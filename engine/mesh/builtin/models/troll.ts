import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { DOWN, group, repeat, SOUTH, UP, type Shape } from '../shape/shape'
import { blob, box, cone, lathe, panel, rod, stack, tube } from '../shape/solids'
import { bipedAnchors, bipedRig, BODY, HEAD, limbs, WRIST, type Build } from './biped'

const BUILD: Build = {
  hip: 1.1,
  neck: 2.7,
  shoulder: [1, 2.7],
  fist: [-1.17, -0.15, 1.05],
  carry: 58,
  thickness: 0.55,
  fit: {
    head: (item) => item.scale(1.65).at(0, -0.72, 3.3),
    body: (item) => item.scale(3.7, 4, 3).at(0, -0.03, 2.3),
    shield: (item) => item.scale(2.1).turn(60).at(1.5, -0.35, 1.6),
    weapon: (item) => item.scale(2.1),
  },
}

function torso(near: boolean): Shape {
  if (!near)
    return stack(
      [
        [0.8, 1.3, 1],
        [1.4, 1.4, 1.15],
        [2.6, 1.9, 1.3],
        [3.15, 1, 0.7],
      ],
      [P.leather, P.troll],
    ).without(DOWN)
  return group(
    stack(
      [
        [1.25, 1.3, 1],
        [1.75, 1.6, 1.4, -0.1],
        [2.3, 1.7, 1.25],
        [2.8, 1.95, 1.3],
        [3.2, 1.05, 0.8, 0.05],
      ],
      P.troll,
      0.45,
    )
      .without(DOWN)
      .paintFacing(SOUTH, P.trollLight, 0.85)
      .paintFacing(UP, P.moss, 0.6)
      .rough(0.05),
    stack(
      [
        [0.75, 1.5, 1.15],
        [1.25, 1.42, 1.12],
        [1.42, 1.48, 1.22, -0.03],
      ],
      [P.leather, P.timber],
      0.45,
    )
      .without(UP, DOWN)
      .rough(0.04),
    repeat(4, (i) =>
      cone(4, 0.24, 0.5, P.stone)
        .pitch(-20 - i * 17)
        .at(i % 2 ? 0.25 : -0.22, 0.25 + i * 0.1, 3.1 - i * 0.22),
    ),
  )
}

function head(near: boolean): Shape {
  if (!near) return box(0.8, 0.75, 0.8, P.troll)
  return group(
    stack(
      [
        [0, 0.7, 0.65, -0.05],
        [0.28, 0.92, 0.85, -0.08],
        [0.32, 0.76, 0.7],
        [0.7, 0.72, 0.68],
        [0.88, 0.42, 0.4],
      ],
      [P.trollLight, P.ink, P.troll],
      0.3,
    ),
    box(0.66, 0.14, 0.1, P.furDark).at(0, -0.36, 0.62),
    stack(
      [
        [0.33, 0.24, 0.24, -0.42],
        [0.6, 0.1, 0.08, -0.37],
      ],
      P.trollLight,
    ),
    group(
      panel(0.12, 0.1, P.glow).at(0.17, -0.355, 0.51),
      rod(4, [0.27, -0.44, 0.25], [0.35, -0.52, 0.62], 0.07, 0, P.white),
      rod(3, [0.33, 0, 0.52], [0.72, 0.1, 0.7], 0.15, 0, P.troll),
    ).pair(),
  )
}

export function troll(): Recipe {
  const arm = (near: boolean): Shape =>
    near
      ? group(
          stack(
            [
              [-1.85, 0.42, 0.46, -0.15],
              [-1.55, 0.58, 0.62, -0.15],
              [-1.35, 0.46, 0.5, -0.1],
              [-0.8, 0.42, 0.46],
              [0, 0.55, 0.6],
            ],
            [P.troll, P.leather, P.troll],
          ).without(UP),
          blob(6, 2, 0.48, P.troll).paintFacing(UP, P.moss, 0.7),
        ).rough(0.03)
      : box(0.5, 0.55, 2.2, P.troll).at(0, -0.05, -1.85)
  const leg = (near: boolean): Shape =>
    near
      ? stack(
          [
            [0, 0.58, 0.85, -0.15],
            [0.2, 0.54, 0.76, -0.13],
            [0.34, 0.44, 0.48],
            [1.15, 0.6, 0.66],
          ],
          P.troll,
        ).without(UP)
      : tube(
          4,
          [
            [0.38, 0],
            [0.38, 1.1],
          ],
          P.troll,
        )
  const club = (near: boolean): Shape =>
    near
      ? lathe(
          6,
          [
            [0, -0.35],
            [0.1, -0.3],
            [0.11, 0.4],
            [0.3, 1.25],
            [0.2, 1.5],
          ],
          P.bark,
        ).rough(0.03)
      : lathe(
          3,
          [
            [0.1, 0],
            [0.32, 1.5],
          ],
          P.bark,
        )
  return {
    draw: (near) =>
      group(
        torso(near).on(BODY),
        head(near).at(0, -0.72, 2.6).on(HEAD),
        limbs(arm(near).roll(-6).at(1, 0, 2.7), leg(near).at(0.42, 0, 0)),
      ).mottle(0.08),
    gear: (near) => ({
      weapon: club(near)
        .pitch(BUILD.carry)
        .at(...BUILD.fist)
        .mottle(0.08)
        .on(WRIST),
    }),
    anchors: bipedAnchors(BUILD),
    far: (colour) =>
      tube(
        4,
        [
          [0.8, 0],
          [1.35, 2.6],
          [0, 3.5],
        ],
        colour,
      ),
    rig: bipedRig(BUILD, { seconds: 1.4, swing: 28, lean: 7, rightArm: 0.5 }),
  }
}

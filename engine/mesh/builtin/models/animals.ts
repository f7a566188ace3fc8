import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { fuse, group, repeat, UP, type Shape } from '../shape/shape'
import { blob, block, hull, rod, tube } from '../shape/solids'
import { farBeast, limb, quadruped } from './quadruped'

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

export const ANIMALS = { wolf, sheep, deer } satisfies Record<string, () => Recipe>

import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { DOWN, group, repeat, UP, type Colour, type Shape } from '../shape/shape'
import { block, box, polygon, rod, sheet } from '../shape/solids'
import { farBox } from '../shape/stand-ins'
import type { Vec3 } from '../shape/vector'

/** From stern to bow: how far along, how wide and how high the gunwale is, as shares of the whole. */
const RIBS = [
  [-0.5, 0.6, 1.1],
  [-0.25, 0.95, 1],
  [0.1, 1, 1],
  [0.34, 0.62, 1.15],
  [0.5, 0.04, 1.45],
]

/** With its bow to the east. A boat's base is 0.2 m above the water, and its floor is a little above that. */
function hullOf(near: boolean, length: number, beam: number, height: number, paint: Colour): Shape {
  const ribs = near ? RIBS : [RIBS[0], RIBS[2], RIBS[4]]
  type Line = (rib: number[]) => Vec3
  const line =
    (out: number, up: number, inset = 0): Line =>
    ([along, wide, high]) => [
      along * length * (0.8 + 0.2 * out),
      Math.min(0, inset - (wide * beam * out) / 2),
      up < 0 ? up : up * high * height,
    ]
  const [keel, stripe, gunwale] = [line(0.55, -0.45), line(0.96, 0.6), line(1, 1)]
  const [lip, floor] = [line(1, 1, 0.1), line(0.8, -0.01, 0.1)]
  const strake = (low: Line, high: Line, colour: Colour): Shape => {
    const across = ([x, y, z]: Vec3): Vec3 => [x, -y, z]
    const side = repeat(ribs.length - 1, (i) =>
      polygon([low(ribs[i]), low(ribs[i + 1]), high(ribs[i + 1]), high(ribs[i])], colour),
    )
    const stern = [across(low(ribs[0])), low(ribs[0]), high(ribs[0]), across(high(ribs[0]))]
    return group(side, side.warp(across).insideOut(), low !== floor && polygon(stern, colour))
  }
  const middle: Line = (rib) => [floor(rib)[0], -0.001, -0.01]
  return near
    ? group(
        strake(keel, stripe, P.white),
        strake(stripe, gunwale, paint),
        strake(gunwale, lip, P.white),
        strake(lip, floor, paint),
        strake(floor, middle, P.woodLight),
      ).mottle(0.06)
    : group(strake(keel, gunwale, paint), strake(gunwale, lip, P.white), strake(lip, middle, P.woodLight))
}

function rowingBoat(): Recipe {
  const thwart = (x: number): Shape => box(0.28, 1.1, 0.05, P.wood).at(x, 0, 0.18)
  const oar = group(
    rod(3, [-0.9, 0.25, 0.27], [0.5, 0.3, 0.3], 0.03, 0.03, P.straw),
    sheet(0.45, 0.16, P.straw).at(0.65, 0.3, 0.31),
  )
  return {
    draw: (near) =>
      group(hullOf(near, 2.9, 1.25, 0.3, P.teal), near && group(thwart(-0.6), thwart(0.25), oar, oar.at(0, -0.55, 0))),
    far: farBox(2.4, 1, 0.3),
  }
}

function sailingBoat(): Recipe {
  const cloth = group(
    polygon(
      [
        [0.5, 0, 1.5],
        [0.5, 0, 5.6],
        [-1.5, -0.45, 4.7],
        [-2.7, -0.6, 1.5],
      ],
      P.white,
    ),
    polygon(
      [
        [3.3, 0, 1.15],
        [0.7, 0, 5.3],
        [0.9, -0.5, 1.3],
      ],
      P.terracotta,
    ),
  )
  // The two sides are apart, since the far level blends the normals of corners that meet.
  const sails = group(cloth, cloth.insideOut().at(0, 0.02, 0))
  const pennant = polygon(
    [
      [0.6, 0, 5.85],
      [0.6, 0, 6.2],
      [-0.4, -0.1, 6],
    ],
    P.red,
  ).twoSided()
  return {
    draw: (near) =>
      group(
        hullOf(near, 6.8, 2.5, 0.65, P.blue),
        sails,
        rod(near ? 5 : 3, [0.6, 0, 0], [0.6, 0, 6.2], 0.1, 0.05, P.timber),
        near &&
          group(
            pennant,
            rod(4, [0.6, 0, 1.45], [-2.8, -0.62, 1.45], 0.06, 0.05, P.timber),
            rod(4, [0.6, 0, 5.6], [-1.6, -0.47, 4.7], 0.05, 0.04, P.timber),
            block(1.3, 1.4, 0.85, P.plaster).without(DOWN).paintFacing(UP, P.teal).at(-1.7, 0, 0),
            box(0.6, 0.6, 0.55, P.woodLight).turn(20).at(1.4, 0.2, 0),
          ),
      ),
    far: (colour) => group(farBox(5.6, 2, 0.65)(colour), sails),
  }
}

export const BOATS = { 'rowing-boat': rowingBoat, 'sailing-boat': sailingBoat } satisfies Record<string, () => Recipe>

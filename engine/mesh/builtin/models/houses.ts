import { HOUSE_PLANS } from '../../../world/builtin-houses'
import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { group, NORTH, repeat, SOUTH, UP, type Colour, type Shape } from '../shape/shape'
import { box, disc, panel, sheet } from '../shape/solids'
import { mix, times } from '../shape/vector'
import { ledge } from './house-fittings'
import { chimney, farRoof, farThatch, thatchedRoof, tiledRoof, type RoofPlan } from './roofs'
import {
  farGroundFloor,
  farWalls,
  groundFloor,
  homeComforts,
  INSET,
  outerSize,
  THICKNESS,
  upperFloor,
  type Storey,
} from './house-shell'

function cottage(): Recipe {
  const storey: Storey = {
    plan: HOUSE_PLANS.cottage,
    height: 2.6,
    wall: P.plaster,
    trim: P.timber,
    paint: P.teal,
    windows: [[-1.85, 1.85], [0], [0]],
  }
  const [length, span] = outerSize(storey.plan)
  const roof: RoofPlan = { length, span, rise: 2.1, colour: P.terracotta, gable: P.plaster }
  const porch: RoofPlan = { ...roof, length: 1.9, span: 1.7, rise: 0.85 }
  return {
    draw: (near) => group(groundFloor(near, storey), homeComforts(near, storey, 1.7)),
    far: () => farGroundFloor(storey),
    roof: {
      draw: (near) =>
        group(
          tiledRoof(near, roof),
          tiledRoof(near, porch)
            .turn(90)
            .at(0, 0.62 - span / 2, 0.05),
          chimney(near, 2.5).at(1.7, span / 2 - 0.75, 0),
        ).at(0, 0, storey.height),
      far: () => farRoof(roof).at(0, 0, storey.height),
    },
  }
}

function farmhouse(): Recipe {
  const storey: Storey = {
    plan: HOUSE_PLANS.farmhouse,
    height: 2.6,
    wall: P.white,
    trim: P.bark,
    paint: P.blue,
    windows: [[-3.1, 0.7, 2.8], [0], [-1.2, 1.2]],
  }
  const [length, span] = outerSize(storey.plan)
  const roof: RoofPlan = { length, span, rise: 2.8, colour: P.straw, gable: P.white }
  return {
    draw: (near) => group(groundFloor(near, storey), homeComforts(near, storey, -2)),
    far: () => farGroundFloor(storey),
    roof: {
      draw: (near) =>
        group(thatchedRoof(near, roof), chimney(near, 3.1).at(-2, span / 2 - 0.8, 0)).at(0, 0, storey.height + 0.1),
      far: () => farThatch(roof).at(0, 0, storey.height),
    },
  }
}

/** A house whose upper floor is hidden along with its roof. Its gable faces the street if it is deeper than it is wide. */
function twoStoreys(storey: Storey, tiles: Colour, hearthX: number, frontage: (near: boolean) => Shape): Recipe {
  const [width, depth] = outerSize(storey.plan).map((size) => size + INSET * 2 - 0.1)
  const upper = 2.1
  const eaves = storey.height + upper
  const turn = depth > width ? 90 : 0
  const roof: RoofPlan = {
    length: Math.max(width, depth),
    span: Math.min(width, depth),
    rise: 2.6,
    colour: tiles,
    gable: storey.wall,
  }
  return {
    draw: (near) => group(groundFloor(near, storey), homeComforts(near, storey, hearthX)),
    far: () => farGroundFloor(storey),
    roof: {
      draw: (near) =>
        group(
          upperFloor(near, storey, width, depth, upper).at(0, 0, storey.height),
          tiledRoof(near, roof, roof.length / 7)
            .turn(turn)
            .at(0, 0, eaves),
          chimney(near, 3).at(hearthX, depth / 2 - 0.9, eaves),
          frontage(near).at(0, -depth / 2, storey.height),
        ),
      far: () => group(farWalls(width, depth, storey.height, eaves, storey), farRoof(roof).turn(turn).at(0, 0, eaves)),
    },
  }
}

function townhouse(): Recipe {
  const storey: Storey = {
    plan: HOUSE_PLANS.townhouse,
    height: 2.5,
    wall: P.ochre,
    trim: P.timber,
    paint: P.red,
    windows: [[0.9], [], [-1.1, 1.1]],
  }
  const awning = repeat(5, (i) => sheet(0.3, 0.7, i % 2 ? P.white : P.red).at((i - 2) * 0.3, -0.35, 0))
    .pitch(28)
    .twoSided()
  return twoStoreys(storey, P.teal, 1, () => awning.at(-1, 0, 0.05))
}

function tavern(): Recipe {
  const storey: Storey = {
    plan: HOUSE_PLANS.tavern,
    height: 2.6,
    wall: P.plaster,
    trim: P.timber,
    paint: P.red,
    windows: [[-2.4, 2.4], [0], [0]],
  }
  const emblem = disc(6, 0.2, P.gold).pitch(90).at(0, -0.04, 0.3)
  const sign = group(
    ledge(0.08, 1.1, 0.08, P.iron).at(0, 0, 0.62),
    group(box(0.7, 0.06, 0.6, P.red), emblem.around(2))
      .turn(90)
      .at(0, -0.65, 0),
  )
  const dormer: RoofPlan = { length: 3, span: 2.8, rise: 1.5, colour: P.slate, gable: P.plaster }
  return twoStoreys(storey, P.slate, 2.3, (near) =>
    group(near && sign.at(1.3, 0, -0.35), tiledRoof(near, dormer, 1.3).turn(90).at(0, 1.45, 2.15)),
  )
}

function barn(): Recipe {
  const boards = times(P.red, 0.75)
  const storey: Storey = {
    plan: HOUSE_PLANS.barn,
    height: 3,
    wall: boards,
    trim: P.plaster,
    paint: P.plaster,
    windows: [[], [], [-1.6, 1.6]],
  }
  const [width, depth] = outerSize(storey.plan)
  const roof: RoofPlan = { length: depth, span: width, rise: 2.6, colour: mix(P.driftwood, P.wood, 0.6), gable: boards }
  const brace = panel(0.12, 2.05, P.plaster).at(0, 0, -1.025).roll(29).at(0, -0.16, 1.05)
  const door = (near: boolean): Shape =>
    group(
      ledge(1.25, 0.14, 2, times(P.red, 0.5)).paintFacing(UP, P.plaster).at(0, 0, 0.05),
      near && group(brace, brace.mirror().at(0, -0.01, 0)),
    )
  const loft = group(
    panel(1.3, 1.3, P.plaster).at(0, -0.05, 0),
    panel(1.05, 1.05, P.ink).at(0, -0.07, 0.12),
    ledge(0.95, 0.25, 0.35, P.straw).at(0, 0, 0.12),
  )
  const bales = repeat(4, (i) =>
    box(1.1, 0.48, i % 3 ? 1 : 0.5, P.straw)
      .without(NORTH)
      .paintFacing(SOUTH, P.strawDark)
      .at((i - 1.5) * 1.2, 0, 0),
  ).mottle(0.1)
  return {
    draw: (near) =>
      group(
        groundFloor(near, storey),
        door(near)
          .at(2.3, -depth / 2, 0)
          .pair(),
        near && bales.at(0, depth / 2 - THICKNESS - 0.25, 0),
      ),
    far: () => farGroundFloor(storey),
    roof: {
      draw: (near) => group(tiledRoof(near, roof).turn(90), loft.at(0, -depth / 2, 0.15)).at(0, 0, storey.height),
      far: () => farRoof(roof).turn(90).at(0, 0, storey.height),
    },
  }
}

export const HOUSES = { cottage, farmhouse, townhouse, tavern, barn } satisfies Record<
  keyof typeof HOUSE_PLANS,
  () => Recipe
>

import { HOUSE_PLANS, type HousePlan } from '../../../world/builtin-houses'
import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { DOWN, group, NORTH, repeat, SOUTH, UP, type Colour, type Shape } from '../shape/shape'
import { block, box, disc, panel, sheet } from '../shape/solids'
import { mix, noise, times } from '../shape/vector'
import { casement, hearth, ledge, rug, shelf, shutteredWindow, timberFrame, windowBox } from './house-fittings'
import { chimney, farRoof, farThatch, thatchedRoof, tiledRoof, type RoofPlan } from './roofs'

interface Storey {
  plan: HousePlan
  height: number
  wall: Colour
  trim: Colour
  paint: Colour
  /** Where the windows are along the south wall, along the north, and along the other two. */
  windows: readonly [front: number[], back: number[], sides: number[]]
}

/** Walls stand this far inside the footprint, leaving room in their own tiles for fittings on both sides. */
const INSET = 0.2
const THICKNESS = 0.3
const FLOOR = 0.03
const FOOTING = 1
const PLINTH = 0.5
const DOOR_HEIGHT = 2.05

function outerSize({ width, height }: HousePlan): [length: number, span: number] {
  return [width - INSET * 2, height - INSET * 2]
}

/** A stretch of wall whose outer face is on the x axis. */
function wallRun(near: boolean, { height, wall, trim }: Storey, from: number, to: number): Shape {
  const length = to - from
  const stones = Math.max(1, Math.round(length / 0.8))
  const stone = (i: number): Shape =>
    panel(length / stones - 0.05, PLINTH + 0.14, mix(P.stone, P.stoneLight, 0.4 + 0.5 * noise(i, length))).at(
      ((i + 0.5) / stones - 0.5) * length,
      -0.075,
      -0.2,
    )
  return group(
    panel(length, height, wall),
    panel(length, height, wall).insideOut().at(0, THICKNESS, 0),
    sheet(length, THICKNESS, trim).at(0, THICKNESS / 2, height),
    panel(length + 0.1, FOOTING + PLINTH, near ? P.stoneDark : P.stone).at(0, -0.06, -FOOTING),
    near && sheet(length + 0.1, 0.06, P.stoneLight).at(0, -0.03, PLINTH),
    near && repeat(stones, stone),
    near &&
      panel(length, 0.75, P.wood)
        .insideOut()
        .at(0, THICKNESS + 0.015, 0),
  ).at((from + to) / 2, 0, 0)
}

function windowsAt(near: boolean, places: readonly number[], paint: Colour, flowers: boolean): Shape {
  const one = group(
    shutteredWindow(near, paint),
    near && casement(true, P.water).turn(180).at(0, THICKNESS, 0),
    near && flowers && windowBox(),
  )
  return group(...places.map((x) => one.at(x, 0, 1)))
}

/** Posts halfway between neighbouring openings. */
function postsBetween(openings: readonly number[]): number[] {
  const sorted = openings.toSorted((a, b) => a - b)
  return sorted.slice(1).map((x, i) => (x + sorted[i]) / 2)
}

function doorway(near: boolean, { plan, height, wall, trim, paint }: Storey): Shape {
  const width = plan.doorWidth
  const jamb = box(0.16, THICKNESS + 0.2, DOOR_HEIGHT, trim)
    .without(UP)
    .at(width / 2 + 0.06, THICKNESS / 2, 0)
  const leaf = box(0.06, 0.46, DOOR_HEIGHT - 0.1, paint).at(width / 2 + 0.03, THICKNESS + 0.25, FLOOR)
  return group(
    box(width, THICKNESS, height - DOOR_HEIGHT, wall)
      .paintFacing(UP, trim)
      .at(0, THICKNESS / 2, DOOR_HEIGHT),
    jamb.pair(),
    near && block(width + 0.5, THICKNESS + 0.24, 0.2, trim).at(0, THICKNESS / 2, DOOR_HEIGHT - 0.02),
    near && leaf.pair(),
    box(width + 0.1, INSET + THICKNESS, FOOTING + FLOOR, P.stoneLight)
      .without(NORTH)
      .at(0, (THICKNESS - INSET) / 2, -FOOTING),
  )
}

function groundFloor(near: boolean, storey: Storey): Shape {
  const { plan, height, trim, paint, windows } = storey
  const [length, span] = outerSize(plan)
  const [front, back, sides] = windows
  const door = plan.door + (plan.doorWidth - plan.width) / 2
  const solidWall = (size: number, places: number[]): Shape =>
    group(
      wallRun(near, storey, -size / 2, size / 2),
      timberFrame(near, size, height, postsBetween(places), trim),
      windowsAt(near, places, paint, false),
    )
  const boards = near ? Math.round(span / 0.42) : 1
  const board = (span - THICKNESS * 2) / boards
  return group(
    group(
      wallRun(near, storey, -length / 2, door - plan.doorWidth / 2),
      wallRun(near, storey, door + plan.doorWidth / 2, length / 2),
      timberFrame(
        near,
        length,
        height,
        postsBetween(front).filter((x) => Math.abs(x - door) > plan.doorWidth),
        trim,
      ),
      windowsAt(near, front, paint, true),
      doorway(near, storey).at(door, 0, 0),
    ).at(0, -span / 2, 0),
    solidWall(length, back)
      .at(0, -span / 2, 0)
      .turn(180),
    solidWall(span, sides)
      .at(0, -length / 2, 0)
      .turn(90)
      .around(2),
    repeat(boards, (i) =>
      sheet(length - THICKNESS * 2, board, mix(P.wood, P.woodLight, 0.45 + (i % 2) * 0.25 + 0.15 * noise(i))).at(
        0,
        (i + 0.5 - boards / 2) * board,
        FLOOR,
      ),
    ),
  )
}

/** A hearth and a shelf on the north wall, and a rug. */
function homeComforts(near: boolean, { plan, height, paint }: Storey, hearthX: number): Shape {
  const north = outerSize(plan)[1] / 2 - THICKNESS
  return group(
    hearth(near, height - 0.02).at(hearthX, north, 0),
    near && shelf().at(-hearthX, north, 1.35),
    rug(plan.width * 0.3, plan.height * 0.28, paint).at(0, 0, FLOOR + 0.01),
  )
}

/** An overhanging floor that is only seen from outside, standing on z = 0. */
function upperFloor(near: boolean, { wall, trim, paint }: Storey, length: number, span: number, height: number): Shape {
  const side = (size: number): Shape => {
    const count = Math.floor(size / 2.3)
    const places = Array.from({ length: count }, (_, i) => ((i + 0.5) / count - 0.5) * size)
    return group(
      timberFrame(near, size, height, postsBetween(places), trim),
      panel(size + 0.06, 0.24, trim).at(0, -0.04, 0),
      ...places.map((x) => shutteredWindow(near, paint).at(x, 0, 0.55)),
    )
  }
  return group(
    block(length, span, height, wall).without(UP).paintFacing(DOWN, trim),
    side(length)
      .at(0, -span / 2, 0)
      .around(2),
    side(span)
      .at(0, -length / 2, 0)
      .turn(90)
      .around(2),
  )
}

function farWalls(length: number, span: number, bottom: number, top: number, { wall, trim }: Storey): Shape {
  return box(length, span, top - bottom, mix(wall, trim, 0.25))
    .without(UP)
    .at(0, 0, bottom)
}

function farGroundFloor(storey: Storey): Shape {
  return farWalls(...outerSize(storey.plan), -FOOTING, storey.height, storey)
}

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
  const porch: RoofPlan = { ...roof, length: 1.7, span: 1.5, rise: 0.75 }
  return {
    draw: (near) => group(groundFloor(near, storey), homeComforts(near, storey, 1.7)),
    far: () => farGroundFloor(storey),
    roof: {
      draw: (near) =>
        group(
          tiledRoof(near, roof),
          tiledRoof(near, porch)
            .turn(90)
            .at(0, 0.8 - span / 2, 0.1),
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
          tiledRoof(near, roof, 1.05).turn(turn).at(0, 0, eaves),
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
  const roof: RoofPlan = { length: depth, span: width, rise: 2.6, colour: P.driftwood, gable: boards }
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

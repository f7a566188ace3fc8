import { type HousePlan } from '../../../world/builtin-houses'
import { PALETTE as P } from '../palette'
import { DOWN, group, NORTH, repeat, UP, type Colour, type Shape } from '../shape/shape'
import { block, box, panel, sheet } from '../shape/solids'
import { mix, noise } from '../shape/vector'
import { casement, hearth, rug, shelf, shutteredWindow, timberFrame, windowBox } from './house-fittings'

export interface Storey {
  plan: HousePlan
  height: number
  wall: Colour
  trim: Colour
  paint: Colour
  /** Where the windows are along the south wall, along the north, and along the other two. */
  windows: readonly [front: number[], back: number[], sides: number[]]
}

/** Walls stand this far inside the footprint, leaving room in their own tiles for fittings on both sides. */
export const INSET = 0.2
export const THICKNESS = 0.3
const FLOOR = 0.03
const FOOTING = 1
const PLINTH = 0.5
const DOOR_HEIGHT = 2.05

export function outerSize({ width, height }: HousePlan): [length: number, span: number] {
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

export function groundFloor(near: boolean, storey: Storey): Shape {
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
export function homeComforts(near: boolean, { plan, height, paint }: Storey, hearthX: number): Shape {
  const north = outerSize(plan)[1] / 2 - THICKNESS
  return group(
    hearth(near, height - 0.02).at(hearthX, north, 0),
    near && shelf().at(-hearthX, north, 1.35),
    rug(plan.width * 0.3, plan.height * 0.28, paint).at(0, 0, FLOOR + 0.01),
  )
}

/** An overhanging floor that is only seen from outside, standing on z = 0. */
export function upperFloor(
  near: boolean,
  { wall, trim, paint }: Storey,
  length: number,
  span: number,
  height: number,
): Shape {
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

export function farWalls(length: number, span: number, bottom: number, top: number, { wall, trim }: Storey): Shape {
  return box(length, span, top - bottom, mix(wall, trim, 0.25))
    .without(UP)
    .at(0, 0, bottom)
}

export function farGroundFloor(storey: Storey): Shape {
  return farWalls(...outerSize(storey.plan), -FOOTING, storey.height, storey)
}

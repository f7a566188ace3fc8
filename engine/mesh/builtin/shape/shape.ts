import { add, areaVector, centreOf, dot, mix, noise, rotate, subtract, times, unit, X, Y, Z, type Vec3 } from './vector'

/** Linear RGB. */
export type Colour = Vec3

/** A convex polygon, anticlockwise seen from outside. */
export interface Face {
  points: readonly Vec3[]
  colour: Colour
  joint: number
}

/** Coloured polygons. Every method returns a new shape; lengths are metres and angles are degrees. */
export class Shape {
  constructor(readonly faces: readonly Face[]) {}

  warp(move: (point: Vec3) => Vec3): Shape {
    return this.map((face) => ({ points: face.points.map(move) }))
  }

  at(x: number, y: number, z: number): Shape {
    return this.warp((point) => add(point, [x, y, z]))
  }

  scale(x: number, y: number = x, z: number = x): Shape {
    return this.warp((point) => [point[X] * x, point[Y] * y, point[Z] * z])
  }

  /** Tips the top towards the south. */
  pitch(degrees: number): Shape {
    return this.warp((point) => rotate(point, X, degrees))
  }

  /** Tips the top towards the east. */
  roll(degrees: number): Shape {
    return this.warp((point) => rotate(point, Y, degrees))
  }

  /** Anticlockwise, seen from above. */
  turn(degrees: number): Shape {
    return this.warp((point) => rotate(point, Z, degrees))
  }

  insideOut(): Shape {
    return this.map((face) => ({ points: face.points.toReversed() }))
  }

  twoSided(): Shape {
    return group(this, this.insideOut())
  }

  /** Swaps east and west. */
  mirror(): Shape {
    return this.scale(-1, 1, 1).insideOut()
  }

  /** This shape and its mirror image. */
  pair(): Shape {
    return group(this, this.mirror())
  }

  /** Copies turned evenly about the origin. */
  around(count: number): Shape {
    return repeat(count, (i) => this.turn((360 * i) / count))
  }

  /** Moves each corner by up to this much along each axis. */
  rough(metres: number): Shape {
    return this.warp((point) => add(point, times([noise(...point, X), noise(...point, Y), noise(...point, Z)], metres)))
  }

  /** Lightens or darkens each face by up to this fraction. */
  mottle(amount: number): Shape {
    return this.map((face) => ({ colour: times(face.colour, 1 + amount * noise(...centreOf(face.points))) }))
  }

  /** Colours each face by its height within the shape. */
  gradient(low: Colour, high: Colour): Shape {
    const heights = this.faces.map((face) => centreOf(face.points)[Z])
    const bottom = Math.min(...heights)
    const span = Math.max(...heights) - bottom || 1
    return this.map((face) => ({ colour: mix(low, high, (centreOf(face.points)[Z] - bottom) / span) }))
  }

  /** Colours the faces that look this way; `within` is the cosine of the widest angle that counts. */
  paintFacing(direction: Vec3, colour: Colour, within: number = 0.9): Shape {
    return this.map((face) => (dot(normalOf(face), direction) > within ? { colour } : {}))
  }

  /** Drops the faces that look these ways. */
  without(...directions: Vec3[]): Shape {
    return new Shape(this.faces.filter((face) => directions.every((way) => dot(normalOf(face), way) < 0.95)))
  }

  on(joint: number): Shape {
    return this.map(() => ({ joint }))
  }

  /** The colour that this shape blurs to, seen from a distance and somewhat above. */
  meanColour(): Colour {
    let sum: Colour = [0, 0, 0]
    let total = 0
    for (const face of this.faces) {
      const weight = Math.hypot(...areaVector(face.points)) * Math.max(0.01, normalOf(face)[Z] + 0.4)
      sum = add(sum, times(face.colour, weight))
      total += weight
    }
    return times(sum, 1 / total)
  }

  private map(change: (face: Face) => Partial<Face>): Shape {
    return new Shape(this.faces.map((face) => ({ ...face, ...change(face) })))
  }
}

export const NOTHING = new Shape([])

export const UP: Vec3 = [0, 0, 1]
export const DOWN: Vec3 = [0, 0, -1]
export const NORTH: Vec3 = [0, 1, 0]
export const SOUTH: Vec3 = [0, -1, 0]
export const EAST: Vec3 = [1, 0, 0]
export const WEST: Vec3 = [-1, 0, 0]

export function normalOf(face: Face): Vec3 {
  return unit(areaVector(face.points))
}

/** Skips `false`, so that a detail can be written as `near && detail`. */
export function group(...shapes: (Shape | false)[]): Shape {
  return new Shape(shapes.flatMap((shape) => (shape ? shape.faces : [])))
}

export function repeat(count: number, make: (index: number) => Shape | false): Shape {
  return group(...Array.from({ length: count }, (_, i) => make(i)))
}

/** Groups closed, roughly convex shapes, dropping the faces of each that are buried in another. */
export function fuse(...shapes: (Shape | false)[]): Shape {
  const solids = shapes.filter((shape) => shape !== false)
  const buries = (solid: Shape, face: Face): boolean =>
    solid.faces.every((side) => {
      const outward = areaVector(side.points)
      return face.points.every((point) => dot(subtract(point, side.points[0]), outward) < 0)
    })
  return new Shape(
    solids.flatMap((solid) =>
      solid.faces.filter((face) => !solids.some((other) => other !== solid && buries(other, face))),
    ),
  )
}

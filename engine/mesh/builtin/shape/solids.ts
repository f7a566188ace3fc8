import { DOWN, group, repeat, Shape, type Colour } from './shape'
import { rotate, subtract, Z, type Vec3 } from './vector'

/** One colour, or one for each band from the bottom up; the last carries on over any further bands and the top. */
type Bands = Colour | readonly Colour[]

type Point2 = readonly [number, number]

/** A cross-section of a `stack`. */
export type Section = readonly [z: number, width: number, depth: number, y?: number]

export function polygon(points: readonly Vec3[], colour: Colour): Shape {
  return new Shape([{ points, colour, joint: 0 }])
}

/** An upright rectangle that faces south and stands on the origin. */
export function panel(width: number, height: number, colour: Colour): Shape {
  const x = width / 2
  return polygon(
    [
      [-x, 0, 0],
      [x, 0, 0],
      [x, 0, height],
      [-x, 0, height],
    ],
    colour,
  )
}

/** A level rectangle that faces up. */
export function sheet(width: number, depth: number, colour: Colour): Shape {
  return panel(width, depth, colour)
    .pitch(-90)
    .at(0, -depth / 2, 0)
}

/** A level regular polygon that faces up. */
export function disc(sides: number, radius: number, colour: Colour): Shape {
  return polygon(ring(sides, radius, 0), colour)
}

/** Stands on the origin, and has no underside. */
export function box(width: number, depth: number, height: number, colour: Colour): Shape {
  return block(width, depth, height, colour).without(DOWN)
}

/** A box with all six sides. */
export function block(width: number, depth: number, height: number, colour: Colour): Shape {
  return stack(
    [
      [0, width, depth],
      [height, width, depth],
    ],
    colour,
  )
}

/** A closed solid through rectangles, with a fraction of each corner cut off. A section of no size is a tip. */
export function stack(sections: readonly Section[], colours: Bands, chamfer: number = 0): Shape {
  const cut = 1 - chamfer
  const quarter: Point2[] = chamfer
    ? [
        [1, cut],
        [cut, 1],
      ]
    : [[1, 1]]
  const half = [...quarter, ...quarter.map(([x, y]): Point2 => [-y, x])]
  const outline = [...half, ...half.map(([x, y]): Point2 => [-x, -y])]
  const rings = sections.map(([z, width, depth, shift = 0]) =>
    outline.map(([x, y]): Vec3 => [(x * width) / 2, (y * depth) / 2 + shift, z]),
  )
  return group(facet(rings[0].toReversed(), band(colours, 0)), loft(rings, colours), lid(rings, colours))
}

/** A solid that runs south, through sections of `[distance south, width, height, z]`. */
export function hull(sections: readonly Section[], colours: Bands, chamfer: number = 0): Shape {
  return stack(sections, colours, chamfer).pitch(90)
}

/** Spins `[radius, z]` points about the upright axis. Both ends are left open. */
export function tube(sides: number, profile: readonly Point2[], colours: Bands): Shape {
  return loft(
    profile.map(([radius, z]) => ring(sides, radius, z)),
    colours,
  )
}

/** A tube with its top closed. */
export function lathe(sides: number, profile: readonly Point2[], colours: Bands): Shape {
  const rings = profile.map(([radius, z]) => ring(sides, radius, z))
  return group(loft(rings, colours), lid(rings, colours))
}

export function cone(sides: number, radius: number, height: number, colour: Colour): Shape {
  return tube(
    sides,
    [
      [radius, 0],
      [0, height],
    ],
    colour,
  )
}

/** An open-ended rod between two points; an end radius of 0 makes a spike. */
export function rod(sides: number, from: Vec3, to: Vec3, radius: number, endRadius: number, colour: Colour): Shape {
  const [x, y, z] = subtract(to, from)
  const toDegrees = 180 / Math.PI
  return tube(
    sides,
    [
      [radius, 0],
      [endRadius, Math.hypot(x, y, z)],
    ],
    colour,
  )
    .roll(Math.atan2(Math.hypot(x, y), z) * toDegrees)
    .turn(Math.atan2(y, x) * toDegrees)
    .at(...from)
}

/** A faceted ball about the origin, of `2 × sides × rows` triangles. */
export function blob(sides: number, rows: number, radius: number, colour: Colour): Shape {
  const corner = (row: number, i: number): Vec3 => {
    if (row === 0 || row > rows) return [0, 0, row === 0 ? -radius : radius]
    const angle = (Math.PI * (row + 0.1)) / (rows + 1.2)
    return rotate([radius * Math.sin(angle), 0, -radius * Math.cos(angle)], Z, (360 * ((i % sides) + row / 2)) / sides)
  }
  return repeat(rows + 1, (row) =>
    repeat(sides, (i) =>
      group(
        facet([corner(row, i), corner(row, i + 1), corner(row + 1, i)], colour),
        facet([corner(row, i + 1), corner(row + 1, i + 1), corner(row + 1, i)], colour),
      ),
    ),
  )
}

/** A convex `[x, z]` outline, anticlockwise seen from the south, given thickness from north to south. */
export function slab(outline: readonly Point2[], depth: number, colour: Colour): Shape {
  const [back, front] = [depth / 2, -depth / 2].map((y) => outline.map(([x, z]): Vec3 => [x, y, z]))
  return group(polygon(back.toReversed(), colour), loft([back, front], colour), polygon(front, colour))
}

function ring(sides: number, radius: number, z: number): Vec3[] {
  // The half step puts a flat side, not a corner, to the south.
  return Array.from({ length: sides }, (_, i) => rotate([0, -radius, z], Z, (360 * (i + 0.5)) / sides))
}

function loft(rings: readonly Vec3[][], colours: Bands): Shape {
  return repeat(rings.length - 1, (row) => {
    const [low, high] = [rings[row], rings[row + 1]]
    return repeat(low.length, (i) => {
      const next = (i + 1) % low.length
      return facet([low[i], low[next], high[next], high[i]], band(colours, row))
    })
  })
}

function lid(rings: readonly Vec3[][], colours: Bands): Shape | false {
  return facet(rings[rings.length - 1], band(colours, rings.length - 1))
}

/** A polygon without its repeated corners, if any of it is left. */
function facet(points: readonly Vec3[], colour: Colour): Shape | false {
  const corners = points.filter((point, i) => Math.hypot(...subtract(point, points[(i + 1) % points.length])) > 1e-6)
  return corners.length >= 3 && polygon(corners, colour)
}

function band(colours: Bands, index: number): Colour {
  return isColour(colours) ? colours : colours[Math.min(index, colours.length - 1)]
}

function isColour(colours: Bands): colours is Colour {
  return typeof colours[0] === 'number'
}

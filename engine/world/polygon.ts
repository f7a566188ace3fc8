import { clamp, type Box, type Point } from './coordinates'

export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y)

export const between = (a: Point, b: Point, share: number): Point => ({
  x: a.x + (b.x - a.x) * share,
  y: a.y + (b.y - a.y) * share,
})

/** How far along the segment, from 0 to 1, it comes nearest to the point. */
export function shareAlong(point: Point, from: Point, to: Point): number {
  const [east, north] = [to.x - from.x, to.y - from.y]
  return clamp(((point.x - from.x) * east + (point.y - from.y) * north) / (east * east + north * north || 1), 0, 1)
}

export function distanceToPath(point: Point, path: readonly Point[]): number {
  let nearest = distance(point, path[0])
  for (let index = 1; index < path.length; index++) {
    const [from, to] = [path[index - 1], path[index]]
    nearest = Math.min(nearest, distance(point, between(from, to, shareAlong(point, from, to))))
  }
  return nearest
}

export function polygonContains(corners: readonly Point[], { x, y }: Point): boolean {
  let inside = false
  corners.forEach((to, index) => {
    const from = corners.at(index - 1)!
    if (from.y > y !== to.y > y && x < from.x + ((to.x - from.x) * (y - from.y)) / (to.y - from.y)) inside = !inside
  })
  return inside
}

/** The smallest rectangle that holds the points. */
export function extentOf(points: readonly Point[]): Box {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity]
  for (const { x, y } of points) {
    ;[west, east] = [Math.min(west, x), Math.max(east, x)]
    ;[south, north] = [Math.min(south, y), Math.max(north, y)]
  }
  return { x: west, y: south, width: east - west, height: north - south }
}

/** The tiles from the one under a point to the one under another. */
export function tilesBetween(a: Point, b: Point): Box {
  const box = extentOf([a, b].map(({ x, y }) => ({ x: Math.floor(x), y: Math.floor(y) })))
  return { ...box, width: box.width + 1, height: box.height + 1 }
}

export const centreOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 })

/** Anticlockwise from the south-west. */
export const outlineOf = ({ x, y, width, height }: Box): Point[] => [
  { x, y },
  { x: x + width, y },
  { x: x + width, y: y + height },
  { x, y: y + height },
]

export const lengthOf = (path: readonly Point[]): number =>
  path.reduce((sum, point, index) => sum + (index && distance(point, path[index - 1])), 0)

/** The two sides of a strip along a path. A sharp bend is cut short, or its outside would run off into the distance. */
export function edgesOf(path: readonly Point[], width: number): Point[][] {
  const heading = (index: number): Point => {
    const start = clamp(index, 0, path.length - 2)
    const [from, to] = [path[start], path[start + 1]]
    const length = distance(from, to) || 1
    return { x: (to.x - from.x) / length, y: (to.y - from.y) / length }
  }
  return (width > 0 ? [width / 2, -width / 2] : []).map((side) =>
    path.map(({ x, y }, index) => {
      const [before, after] = [heading(index - 1), heading(index)]
      const reach = side / Math.max(0.5, 1 + before.x * after.x + before.y * after.y)
      return { x: x - (before.y + after.y) * reach, y: y + (before.x + after.x) * reach }
    }),
  )
}

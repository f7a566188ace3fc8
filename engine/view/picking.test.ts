import fc from 'fast-check'
import { expect, test } from 'vitest'
import { IDENTITY, placement } from '../mesh/affine'
import type { Model } from '../mesh/model'
import type { Vec3 } from '../render/job'
import { chunkKey, TOP_LEVEL, type Box } from '../world/coordinates'
import { cornerHeight, heightAt, type Terrain } from '../world/terrain'
import { boundsOf, chunksOfEveryLevel } from '../world/testing/snapshots'
import { distanceToGround, distanceToShape } from './picking'
import { createShape } from './shape'
import { stand } from './standing'
import { downOnto, lookingAt, PANE, TestPane, viewOfDraft } from './testing/test-pane'
import { rough, TestTerrain } from './testing/test-terrain'
import { along, cross, dot, normalise, subtract, type Ray } from './vector'
import { Viewpoint } from './viewpoint'

/** Round the corner where four chunks meet. */
const BOUNDS: Box = { x: -9, y: -7, width: 20, height: 15 }
const loaded = (bounds: Box, height = rough) => new TestTerrain(bounds, height).loadNow(chunksOfEveryLevel(bounds))
const ROUGH = loaded(BOUNDS, (x, y) => rough(x, y) * 3)

const rayFrom = (origin: Vec3, towards: Vec3): Ray => ({ origin, direction: normalise(subtract(towards, origin)) })

function pick(terrain: Terrain, ray: Ray): Vec3 | undefined {
  const distance = distanceToGround(terrain, ray)
  return distance === undefined ? undefined : along(ray.origin, ray.direction, distance)
}

/** Tries the upper side of every triangle. */
function bruteForce(terrain: Terrain, ray: Ray): number | undefined {
  const { bounds } = terrain
  const corner = (x: number, y: number): Vec3 => [x, y, cornerHeight(terrain, x, y)! / 1000]
  let nearest = Infinity
  for (let y = bounds.y; y < bounds.y + bounds.height; y++)
    for (let x = bounds.x; x < bounds.x + bounds.width; x++)
      for (const triangle of [
        [corner(x, y), corner(x + 1, y), corner(x + 1, y + 1)],
        [corner(x, y), corner(x + 1, y + 1), corner(x, y + 1)],
      ]) {
        const [a, b, c] = triangle
        const normal = cross(subtract(b, a), subtract(c, a))
        const distance = dot(subtract(a, ray.origin), normal) / dot(ray.direction, normal)
        if (dot(ray.direction, normal) >= 0 || distance < 0 || distance >= nearest) continue
        const point = along(ray.origin, ray.direction, distance)
        const inside = (from: Vec3, index: number): boolean =>
          cross(subtract(triangle[(index + 1) % 3], from), subtract(point, from))[2] >= -1e-9
        if (triangle.every(inside)) nearest = distance
      }
  return nearest === Infinity ? undefined : nearest
}

/** Never a round number, since a ray that only touches an edge may fairly hit or miss. */
const between = (min: number, max: number) =>
  fc.noBias(fc.integer({ min: min * 100, max: max * 100 })).map((hundredths) => hundredths / 100 + Math.SQRT2 / 1000)

test('any ray, from over the world or outside it, meets rough ground where its triangles say', () => {
  const origins = fc.tuple(between(-25, 25), between(-25, 25), between(-5, 30))
  const targets = fc.tuple(between(-10, 12), between(-8, 9), between(-5, 8))
  let hits = 0
  const property = fc.property(origins, targets, fc.constantFrom(-1, -1, 0, 1, 2), (origin, target, kept) => {
    // Some rays keep to one x, one y or one height.
    const ray = rayFrom(origin, target.map((value, axis) => (axis === kept ? origin.at(axis) : value)) as never)
    const expected = bruteForce(ROUGH, ray)
    if (expected !== undefined) hits++
    expect(distanceToGround(ROUGH, ray) ?? -1).toBeCloseTo(expected ?? -1, 4)
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
  expect(hits).toBeGreaterThan(75)
})

test.each([
  ['inside a tile', 2.3, 4.6],
  ['on a chunk’s corner', 0, 0],
  ['on the world’s first corner', -9, -7],
  ['on the world’s last corner', 11, 8],
])('a ray straight down %s finds the height there', (_, x, y) => {
  expect(pick(ROUGH, downOnto(x, y))![2]).toBeCloseTo(heightAt(ROUGH, x, y)!, 5)
})

test('a ray straight down beside the world finds nothing', () => {
  expect(pick(ROUGH, downOnto(11.01, 0))).toBeUndefined()
})

test('a ray straight up finds nothing', () => {
  expect(pick(ROUGH, { origin: [0, 0, 30], direction: [0, 0, 1] })).toBeUndefined()
})

test.each<[string, Vec3]>([
  ['east', [1, 0, 0]],
  ['west', [-1, 0, 0]],
  ['north', [0, 1, 0]],
  ['south', [0, -1, 0]],
])('a level ray going %s along a chunk’s border meets a pyramid on a tile’s edge', (_, direction) => {
  const pyramid = loaded(boundsOf(128), (x, y) => Math.max(0, 10 - Math.max(Math.abs(x - 64), Math.abs(y - 64))))
  expect(distanceToGround(pyramid, { origin: along([64, 64, 4], direction, -100), direction })).toBeCloseTo(94, 4)
})

test('a peak that the coarse chunks miss is hit by a ray that comes in over coarse ground', () => {
  const terrain = new TestTerrain(boundsOf(250), (x, y) => (x === 101 && y === 21 ? 20 : 0))
  terrain.loadNow([chunkKey(0, 0, TOP_LEVEL), chunkKey(1, 0)])
  expect(pick(terrain, rayFrom([10, 21, 12], [100.5, 21, 10]))![0]).toBeCloseTo(100.5, 4)
})

test('a ray does not slip through the step between coarse ground and fine', () => {
  const terrain = new TestTerrain(boundsOf(250), (_, y) => (y % 16 === 0 ? 0 : 3))
  terrain.loadNow([chunkKey(0, 0, TOP_LEVEL), chunkKey(1, 0)])
  expect(pick(terrain, rayFrom([10, 21, 10], [64, 21, 1.5]))![0]).toBeCloseTo(64, 4)
})

test('ground of which nothing is loaded is not hit', () => {
  expect(pick(new TestTerrain(boundsOf(250)), downOnto(20, 20))).toBeUndefined()
})

test('in a top-down view, the pixel that shows a point on a mountain picks it', () => {
  const mountain = loaded(boundsOf(100), (x, y) => 3000 + 20 * rough(x, y))
  const viewpoint = new Viewpoint(lookingAt(50, 50, 80, { topDown: true }), PANE)
  const point: Vec3 = [70.3, 41.8, heightAt(mountain, 70.3, 41.8)!]
  const { x, y } = viewpoint.project(point)!
  expect(pick(mountain, viewpoint.rayThrough(x, y))).toEqual(point.map((value) => expect.closeTo(value, 4)))
})

/** One level triangle a metre up, that reaches 2 m east and 1 m north. */
const WEDGE: Model = {
  joints: 0,
  clips: [],
  parts: [
    {
      levels: [
        {
          positions: Float32Array.of(0, 0, 1, 2, 0, 1, 0, 1, 1),
          normals: new Float32Array(9),
          colours: new Float32Array(9),
          indices: Uint32Array.of(0, 1, 2),
        },
      ],
    },
  ],
}

test('an object is picked by its triangles, and not by the box around them', () => {
  const wedge = stand(createShape(WEDGE, IDENTITY), IDENTITY, 1)
  expect([downOnto(0.5, 0.5), downOnto(1.5, 0.5)].map((ray) => distanceToShape(wedge, ray))).toEqual([499, undefined])
})

test('an object that is turned and scaled, by its renderable too, is picked where it is drawn', () => {
  const wedge = stand(createShape(WEDGE, placement(0, 0, 0, 45, 2)), placement(10, 10, 5, 45, 3), 3)
  expect(distanceToShape(wedge, downOnto(9.9, 21.5))).toBeCloseTo(500 - 5 - 6)
  expect(distanceToShape(wedge, downOnto(11, 11))).toBeUndefined()
})

test('an object behind the ray is not picked', () => {
  const wedge = stand(createShape(WEDGE, IDENTITY), IDENTITY, 1)
  expect(distanceToShape(wedge, { origin: [0.5, 0.5, 0.5], direction: [0, 0, -1] })).toBeUndefined()
})

test('of two pieces of scenery in line, the nearer is picked', async () => {
  const { author, view } = await viewOfDraft()
  const walls = [60, 66].map((x) => author.place({ kind: 'wall', x, y: 20 }))
  const pane = new TestPane(view, lookingAt(63, 20))
  await pane.settle()
  const from = (x: number) => pane.scene.pickScenery(rayFrom([x, 20.5, 0.5], [63, 20.5, 0.5]))?.id
  expect([from(50), from(80)]).toEqual(walls)
})

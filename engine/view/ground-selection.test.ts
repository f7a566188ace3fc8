import fc from 'fast-check'
import { expect, test } from 'vitest'
import { buildGroundMesh } from '../mesh/ground-mesh'
import { sampleGround } from '../mesh/ground-samples'
import {
  boxContains,
  boxesOverlap,
  chunkBox,
  chunkLevel,
  intersectBoxes,
  TOP_LEVEL,
  type Box,
} from '../world/coordinates'
import { seededRandom } from '../world/random'
import { boundsOf } from '../world/testing/snapshots'
import { selectGround, type SeenNode } from './ground-selection'
import { lookingAt, PANE } from './testing/test-pane'
import { rough, TestTerrain } from './testing/test-terrain'
import { Viewpoint } from './viewpoint'

const WORLDS: Box[] = [
  boundsOf(1),
  boundsOf(65, 127),
  boundsOf(256),
  boundsOf(647),
  boundsOf(1024, 513),
  boundsOf(1301, 1030),
  { x: -333, y: -77, width: 700, height: 461 },
  { x: -1100, y: -1027, width: 1100, height: 1500 },
]

const share = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100)
const views = fc.record({
  bounds: fc.constantFrom(...WORLDS),
  east: share,
  north: share,
  zoom: share,
  yaw: fc.integer({ min: 0, max: 359 }),
  pitch: fc.integer({ min: 5, max: 89 }),
  topDown: fc.constantFrom(false, false, false, true),
  detail: fc.constantFrom(0.15, 0.3, 0.6),
  /** The share of the finer chunks that has arrived, in no order. */
  arrived: fc.constantFrom(1, 1, 0.7, 0.3, 0),
})
type View = typeof views extends fc.Arbitrary<infer Value> ? Value : never

function settle(terrain: TestTerrain, viewpoint: Viewpoint, detail = 1, arrives = (_key: number) => true): SeenNode[] {
  const late = new Set<number>()
  for (;;) {
    const { nodes, missing } = selectGround(terrain, viewpoint, detail)
    const fresh = missing.filter((key) => !late.has(key))
    if (fresh.length === 0) return nodes
    for (const key of fresh)
      if (arrives(key)) terrain.loadNow([key])
      else late.add(key)
  }
}

function select({ bounds, east, north, zoom, detail, arrived, ...angles }: View) {
  const terrain = new TestTerrain(bounds, rough)
  const orbit = lookingAt(bounds.x + east * bounds.width, bounds.y + north * bounds.height, 10 * 200 ** zoom, angles)
  const viewpoint = new Viewpoint(orbit, PANE)
  const random = seededRandom(angles.yaw)
  const nodes = settle(terrain, viewpoint, detail, (key) => chunkLevel(key) === TOP_LEVEL || random() < arrived)
  return { terrain, viewpoint, nodes }
}

function surfaceOf(terrain: TestTerrain, node: SeenNode) {
  const samples = sampleGround(terrain, node)
  const { positions, normals, indices } = buildGroundMesh(node, samples, terrain.bounds)
  const vertices = (samples.columns + 1) * (samples.rows + 1)
  return {
    box: intersectBoxes(chunkBox(node.key), terrain.bounds),
    positions: positions.subarray(0, vertices * 3),
    normals,
    indices: indices.subarray(0, samples.columns * samples.rows * 6),
  }
}

/** The vertices on a line, by their place. One that has slid onto another must be just like it. */
function verticesOn(line: Box, { positions, normals }: ReturnType<typeof surfaceOf>, withNormals: boolean): string[] {
  const found = new Set<string>()
  for (let at = 0; at < positions.length; at += 3) {
    const [x, y] = [positions[at], positions[at + 1]]
    if (x < line.x || y < line.y || x > line.x + line.width || y > line.y + line.height) continue
    found.add([...positions.subarray(at, at + 3), ...(withNormals ? normals.subarray(at, at + 3) : [])].join(' '))
  }
  return [...found].sort()
}

test('neighbouring meshes of any levels share every vertex along their edge, and once loaded every normal', () => {
  const meetings = new Set<string>()
  const property = fc.property(views, (view) => {
    const { terrain, nodes } = select(view)
    const surfaces = nodes.map((node) => surfaceOf(terrain, node))
    surfaces.forEach((a, first) =>
      surfaces.slice(0, first).forEach((b, second) => {
        const [x, y] = [Math.max(a.box.x, b.box.x), Math.max(a.box.y, b.box.y)]
        const width = Math.min(a.box.x + a.box.width, b.box.x + b.box.width) - x
        const height = Math.min(a.box.y + a.box.height, b.box.y + b.box.height) - y
        if (width < 0 || height < 0 || width + height === 0) return
        meetings.add(`${nodes[second].spacing} ${nodes[first].spacing}`)
        const [ours, theirs] = [a, b].map((each) => verticesOn({ x, y, width, height }, each, view.arrived === 1))
        expect(ours).toEqual(theirs)
      }),
    )
  })
  fc.assert(property, { seed: 1, numRuns: 70 })
  expect([...meetings]).toEqual(expect.arrayContaining(['1 1', '1 2', '2 4', '4 8', '8 16', '16 32']))
})

test('no triangle is flipped, and together they cover their square of the world exactly', () => {
  const property = fc.property(views, (view) => {
    const { terrain, nodes } = select(view)
    for (const node of nodes) {
      const { box, positions: p, indices } = surfaceOf(terrain, node)
      let [total, smallest] = [0, 0]
      for (let at = 0; at < indices.length; at += 3) {
        const [a, b, c] = [indices[at] * 3, indices[at + 1] * 3, indices[at + 2] * 3]
        const area = ((p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a])) / 2
        total += area
        if (area < smallest) smallest = area
      }
      expect([smallest, total]).toEqual([0, box.width * box.height])
    }
  })
  fc.assert(property, { seed: 2, numRuns: 60 })
})

test('all the ground that is seen is covered exactly once, however little of it has arrived', () => {
  const property = fc.property(views, (view) => {
    const { viewpoint, nodes } = select(view)
    const boxes = nodes.map(({ key }) => chunkBox(key))
    expect(boxes.filter((a) => boxes.some((b) => a !== b && boxesOverlap(a, b)))).toEqual([])

    const random = seededRandom(1)
    for (let tries = 0; tries < 600; tries++) {
      const x = view.bounds.x + Math.floor(random() * view.bounds.width)
      const y = view.bounds.y + Math.floor(random() * view.bounds.height)
      const z = rough(x, y)
      const seen = viewpoint.project([x, y, z]) && viewpoint.distanceTo(x, y, z) < (viewpoint.fog?.far ?? Infinity) - 2
      if (seen && !boxes.some((box) => boxContains(box, x, y))) expect.fail(`There is a hole at (${x}, ${y}).`)
    }
  })
  fc.assert(property, { seed: 3, numRuns: 60 })
})

test('the whole of the largest world is seen from a few coarse chunks', () => {
  const terrain = new TestTerrain(boundsOf(8192))
  const nodes = settle(terrain, new Viewpoint(lookingAt(4096, 4096, 14_000, { pitch: 80 }), PANE))
  expect(nodes.reduce((area, { key }) => area + chunkBox(key).width ** 2, 0)).toBe(8192 ** 2)
  expect(new Set([...terrain.loaded.keys()].map(chunkLevel))).toEqual(new Set([TOP_LEVEL]))
})

test('a close view of the largest world fetches only what is near', () => {
  const terrain = new TestTerrain(boundsOf(8192))
  const nodes = settle(terrain, new Viewpoint(lookingAt(4000, 4000), PANE))
  expect(nodes[0]).toMatchObject({ level: 0, spacing: 1 })
  expect(terrain.loaded.size).toBeLessThan(30)
})

test.each([128, 1024])(
  'the last corners of a world of %d, which are in chunks of their own, have their heights',
  (side) => {
    const terrain = new TestTerrain(boundsOf(side), rough)
    const nodes = settle(terrain, new Viewpoint(lookingAt(side - 10, side - 10), PANE))
    const { positions } = surfaceOf(
      terrain,
      nodes.find(({ key }) => boxContains(chunkBox(key), side - 1, side - 1))!,
    )
    let worst = 0
    for (let at = 0; at < positions.length; at += 3)
      worst = Math.max(worst, Math.abs(positions[at + 2] - rough(positions[at], positions[at + 1])))
    expect(worst).toBeLessThan(0.001)
  },
)

test('a cliff along a chunk’s border is drawn when its face is all that is seen', () => {
  const terrain = new TestTerrain(boundsOf(100, 60), (x) => (x < 64 ? 0 : 200))
  const nodes = settle(terrain, new Viewpoint({ target: [63.5, 30, 100], yaw: -90, pitch: 2, distance: 10 }, PANE))
  expect(nodes.some(({ key }) => boxContains(chunkBox(key), 63, 30))).toBe(true)
})

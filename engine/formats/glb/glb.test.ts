import { getBounds, NodeIO } from '@gltf-transform/core'
import { validateBytes } from 'gltf-validator'
import { expect, test } from 'vitest'
import { DEFAULT_SETTINGS } from '../../world/settings'
import { MemoryBlobs } from '../../world/testing/memory-blobs'
import { landscapeOf, snapshotOf } from '../../world/testing/snapshots'
import { refusalOf } from '../../world/testing/damage'
import { layer, mapOf } from '../testing/tmx'
import { exported, imported, type TestWorld } from '../testing/worlds'

/** Having passed the Khronos validator with no error or warning. */
async function sceneOf(world: TestWorld, options = {}) {
  const bytes = (await exported(world, 'a.glb', options)).files['a.glb']
  expect((await validateBytes(bytes)).issues.messages.filter(({ severity }) => severity <= 1)).toEqual([])
  const root = (await new NodeIO().readBinary(bytes)).getRoot()
  return { root, node: (name: string) => root.listNodes().find((node) => node.getName() === name)! }
}

const blobs = new MemoryBlobs()
const bare = await snapshotOf(
  landscapeOf({ x: -10, y: 0, width: 140, height: 20 }, (x, y) => x / 10 + y / 4),
  blobs,
)
const pose = { y: 5, rotation: 0, scale: 1 }
const scenery = new Map<string, typeof pose & { kind: string; x: number }>([
  ...[...bare.content.sceneryKinds.keys(), 'gone'].map((kind, at) => [kind, { ...pose, kind, x: 30 + at }] as const),
  ['mine', { ...pose, kind: 'oak', x: 2, ...{ name: 'Mine', rotation: 90, scale: 2, tint: '#ff0000' } }],
  ['other', { ...pose, kind: 'oak', x: 4, ...{ name: 'Other' } }],
])
const settings = new Map([['world', { ...DEFAULT_SETTINGS, waterLevel: 1 }]])
const vale = { blobs, snapshot: { ...bare, content: { ...bare.content, scenery, settings } } }

test('a world with every built-in kind is valid, with y up and north along -z', async () => {
  const { node } = await sceneOf(vale)
  expect(getBounds(node('Ground'))).toEqual({ min: [-10, -1, -20], max: [130, 18, 0] })
  expect(node('Scenery').listChildren()).toHaveLength(scenery.size)
  expect(getBounds(node('Water')).max[1]).toBe(1)
  expect(node('Spawns').listChildren()[0].getExtras().kind).toBe('player')
})

test('scenery stands on the ground, turned, scaled and tinted, and shares its vertices', async () => {
  const { node } = await sceneOf(vale, { region: { x: 0, y: 0, width: 8, height: 8 } })
  const [mine, other] = [node('Mine'), node('Other')]
  expect([mine.getTranslation(), mine.getScale()]).toEqual([
    [2.5, 1.625, -5.5],
    [2, 2, 2],
  ])
  // A quarter turn takes east to north.
  expect(mine.getMatrix()[2]).toBeCloseTo(-2)
  const [tinted, plain] = [mine, other].map((each) => each.getMesh()!.listPrimitives()[0])
  expect(tinted.getMaterial()!.getBaseColorFactor()).toEqual([1, 0, 0, 1])
  expect(tinted.getAttribute('POSITION')).toBe(plain.getAttribute('POSITION'))
  expect(node('Scenery').listChildren()).toHaveLength(2)
})

test('a region and a step give fewer triangles over just that ground', async () => {
  const { root, node } = await sceneOf(vale, { region: { x: 10, y: 10, width: 10, height: 99 }, groundStep: 4 })
  expect(getBounds(node('Ground'))).toEqual({ min: [10, 3.5, -20], max: [20, 7, -10] })
  expect(root.listMeshes()[0].listPrimitives()[0].getIndices()!.getCount()).toBe(3 * 3 * 6)
  expect(await refusalOf(exported(vale, 'a.glb', { region: { x: 500, y: 0, width: 9, height: 9 } }))).toContain(
    'outside the world',
  )
})

test('a Tiled map’s tiles and pictures go out as textures', async () => {
  const sprite =
    '<objectgroup><object gid="3" x="8" y="8" width="8" height="8"/><object x="0" y="0" width="9" height="9"/></objectgroup>'
  const { root } = await sceneOf(await imported(mapOf(layer('A', [1, 2, 1, 2]) + sprite, 'height="1"')))
  expect(root.listTextures().map((texture) => texture.getSize())).toEqual(Array(3).fill([8, 8]))
})

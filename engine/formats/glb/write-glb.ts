import { WebIO, type Node, type vec4 } from '@gltf-transform/core'
import { baseOf } from '../../view/standing'
import { FormatError } from '../../world/binary'
import type { ReadBlob } from '../../world/blobs'
import { linearColour } from '../../world/colour'
import { settingsOf, type Content } from '../../world/content'
import {
  boxContains,
  chunksIn,
  cornersOf,
  grownBy,
  intersectBoxes,
  type Box,
  type Point,
} from '../../world/coordinates'
import { centreOf, outlineOf } from '../../world/polygon'
import { MAX_SCENERY_REACH } from '../../world/scenery'
import { SceneryIndex } from '../../world/scenery-index'
import { spawnBox } from '../../world/spawn'
import { StoredTerrain } from '../../world/stored-terrain'
import { heightAt, type Terrain } from '../../world/terrain'
import { heldTerrain } from '../held-terrain'
import { regionIn } from '../region'
import type { Export, NamedWorld } from '../world-format'
import { groundNodes } from './glb-ground'
import { GlbLooks } from './glb-looks'
import { GlbParts, yUp } from './glb-parts'
import type { GlbOptions } from './glb-scene'

/** Of the ground, with no step given and with any. */
const USUAL_CELLS = 2 ** 20
export const MAX_CELLS = 2 ** 24
const WATER = { colour: '#3c8fb4', opacity: 0.7 }

interface Scene {
  parts: GlbParts
  terrain: Terrain
  content: Content
  box: Box
}

/** In metres, with y up, and with the world's own origin. */
export async function writeGlb(
  { name, snapshot }: NamedWorld,
  read: ReadBlob,
  job: Export<GlbOptions>,
): Promise<Uint8Array> {
  const { content } = snapshot
  const { options, warn, progress } = job
  const terrain = heldTerrain(await StoredTerrain.open(snapshot.terrain, read))
  const box = regionIn(terrain.bounds, options.region)
  const step = options.groundStep ?? Math.ceil(Math.sqrt((box.width * box.height) / USUAL_CELLS))
  if ((box.width * box.height) / step ** 2 > MAX_CELLS)
    throw new FormatError(
      `The ground would have over ${(2 * MAX_CELLS).toLocaleString('en')} triangles. Give a larger ground step, or a region.`,
    )
  if (step > 1 && !options.groundStep)
    warn(`The ground has a vertex every ${step} m. For all of its detail, give a region or a ground step.`)
  progress('Reading the terrain', 0)
  await terrain.load(chunksIn(intersectBoxes(grownBy(box, step + MAX_SCENERY_REACH), cornersOf(terrain.bounds))))

  const parts = new GlbParts()
  const scene = { parts, terrain, content, box }
  const groups = {
    Ground: await groundNodes(parts, { terrain, content, box, step, read, progress }),
    Water: waterNodes(scene),
    Scenery: await sceneryNodes(scene, new GlbLooks(parts, content, read)),
    Spawns: spawnNodes(scene),
    Areas: shapeNodes(scene, 'areas'),
    Routes: shapeNodes(scene, 'routes'),
  }
  const { gltf } = parts
  const top = gltf.createScene(name ?? 'World')
  gltf.getRoot().setDefaultScene(top)
  for (const [title, nodes] of Object.entries(groups))
    if (nodes.length > 0) top.addChild(nodes.reduce((group, node) => group.addChild(node), gltf.createNode(title)))
  progress('Writing the file', 0)
  return new WebIO().writeBinary(gltf)
}

function turnedBy(degrees: number): vec4 {
  const half = (degrees * Math.PI) / 360
  return [0, Math.sin(half), 0, Math.cos(half)]
}

function waterNodes({ parts, content, box }: Scene): Node[] {
  const { waterLevel } = settingsOf(content)
  if (waterLevel === undefined) return []
  const sheet = parts.primitive({
    positions: Float32Array.from(outlineOf(box).flatMap(({ x, y }) => [x, y, waterLevel])),
    normals: Float32Array.from(outlineOf(box).flatMap(() => [0, 0, 1])),
    indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
  })
  const material = parts.material('Water').setBaseColorFactor([...linearColour(WATER.colour), WATER.opacity])
  sheet.setMaterial(material.setAlphaMode('BLEND').setRoughnessFactor(0.2))
  return [parts.gltf.createNode('Water').setMesh(parts.gltf.createMesh('Water').addPrimitive(sheet))]
}

async function sceneryNodes({ parts, terrain, content, box }: Scene, looks: GlbLooks): Promise<Node[]> {
  const index = new SceneryIndex(content)
  const nodes: Node[] = []
  for (const piece of [...content.scenery.keys()].sort().flatMap((id) => index.piecesOf(id))) {
    const { id, name, x, y, rotation, scale, tint, properties } = piece
    if (!boxContains(box, x + 0.5, y + 0.5)) continue
    const kind = content.sceneryKinds.get(piece.kind)
    const node = parts.gltf
      .createNode(name ?? kind?.name ?? piece.kind)
      .setExtras({ ...properties, id, kind: piece.kind })
    node.setTranslation(yUp(...baseOf({ terrain, content }, piece, kind))).setRotation(turnedBy(rotation))
    nodes.push(node.setScale([scale, scale, scale]).setMesh(await looks.meshOf(kind?.renderable, tint)))
  }
  return nodes
}

const onGround = (terrain: Terrain, { x, y }: Point): [number, number, number] =>
  yUp(x, y, heightAt(terrain, x, y) ?? 0)

/** Empty nodes, with a spawn's fields as their extras. */
function spawnNodes({ parts, terrain, content, box }: Scene): Node[] {
  return [...content.spawns]
    .filter(([, { x, y }]) => boxContains(box, x, y))
    .map(([id, spawn]) => {
      const { x, y, rotation, layer, properties, ...fields } = spawn
      const node = parts.gltf.createNode(spawn.name ?? spawn.kind).setExtras({ ...properties, id, ...fields })
      return node
        .setTranslation(onGround(terrain, centreOf(spawnBox(content.entityKinds, spawn))))
        .setRotation(turnedBy(rotation))
    })
}

/** Empty nodes, with their points as extras. */
function shapeNodes({ parts, terrain, content, box }: Scene, collection: 'areas' | 'routes'): Node[] {
  return [...content[collection]]
    .filter(([, { points }]) => points.some(({ x, y }) => boxContains(cornersOf(box), x, y)))
    .map(([id, { name, points, properties }]) =>
      parts.gltf
        .createNode(name)
        .setTranslation(onGround(terrain, points[0]))
        .setExtras({ ...properties, id, points: points.map((point) => onGround(terrain, point)) }),
    )
}

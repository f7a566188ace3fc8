import type { Node, Skin } from '@gltf-transform/core'
import { compose, IDENTITY, type Affine } from '../../mesh/affine'
import type { Mesh } from '../../mesh/model'
import { readFloats } from './accessors'
import { MAX_DISTANCE } from './limits'
import { cofactors, determinant, fromColumns, transformAt } from './matrices'
import { damaged, type Warnings } from './messages'
import type { Rig } from './rig'
import type { Hierarchy, Instance } from './scene'
import { extentOf, unitNormal, vertexCount } from './vertices'

/** As a share of the mesh's size: how far a vertex's bones may disagree about where it rests before that shows. */
const NOTICEABLE_STRAIN = 0.02

type Influences = NonNullable<Mesh['skin']>

interface Bone {
  node: Node
  /** From the mesh's own space to the default pose. */
  rest: Affine
}

/** Gives a function that moves a primitive's mesh to where an instance of it rests, and ties it to the rig. */
export function meshPlacer(
  hierarchy: Hierarchy,
  rig: Rig | undefined,
  warnings: Warnings,
): (mesh: Mesh, instance: Instance) => Mesh {
  const skins = new Map<Skin, Bone[]>()
  return (mesh, { node, world }) => {
    const skin = node.getSkin()
    if (!skin || !mesh.skin)
      return { ...moved(mesh, () => world), skin: rig && rigid(vertexCount(mesh), rig.jointOf.get(node)!) }

    if (!skins.has(skin)) skins.set(skin, readBones(skin, hierarchy))
    const [bones, influences] = [skins.get(skin)!, mesh.skin]
    if (influences.joints.some((joint) => joint >= bones.length))
      throw damaged('a vertex follows a joint that its skin does not have')
    const placed = moved(mesh, (vertex) => blend(bones, influences, vertex))
    if (!rig) return { ...placed, skin: undefined }
    if (isStrained(mesh, placed, bones))
      warnings.add(
        'The default pose is not the pose in which the skin was bound, so bent joints look thinner in animations. Export it in its rest pose.',
      )
    const joints = influences.joints.map((joint) => rig.jointOf.get(bones[joint].node)!)
    return { ...placed, skin: { joints, weights: influences.weights } }
  }
}

function readBones(skin: Skin, hierarchy: Hierarchy): Bone[] {
  const accessor = skin.getInverseBindMatrices()
  const binds = accessor && readFloats(accessor, 16, 'bind matrices')
  return skin.listJoints().map((node, joint) => {
    if (binds && binds.length < (joint + 1) * 16) throw damaged('a skin has fewer bind matrices than joints')
    const bind = binds ? fromColumns(binds.subarray(joint * 16)) : IDENTITY
    return { node, rest: compose(hierarchy.get(node)!.world, bind) }
  })
}

function blend(bones: Bone[], { joints, weights }: Influences, vertex: number): Affine {
  const sum = IDENTITY.map(() => 0)
  for (let slot = vertex * 4; slot < vertex * 4 + 4; slot++)
    for (let at = 0; at < 12; at++) sum[at] += bones[joints[slot]].rest[at] * weights[slot]
  return sum
}

function moved(mesh: Mesh, matrixOf: (vertex: number) => Affine): Mesh {
  const count = vertexCount(mesh)
  const [positions, normals, mirrored] = [
    new Float32Array(count * 3),
    new Float32Array(count * 3),
    new Uint8Array(count),
  ]
  for (let vertex = 0, at = 0; vertex < count; vertex++, at += 3) {
    const matrix = matrixOf(vertex)
    const normal = transformAt(cofactors(matrix), mesh.normals, at)
    mirrored[vertex] = Number(determinant(matrix) < 0)
    positions.set(transformAt(matrix, mesh.positions, at), at)
    normals.set(unitNormal(mirrored[vertex] ? normal.map((part) => -part) : normal), at)
  }
  const indices = mesh.indices.slice()
  for (let at = 0; at < indices.length; at += 3) if (mirrored[indices[at]]) indices.subarray(at + 1, at + 3).reverse()
  if (!positions.every((value) => Math.abs(value) <= MAX_DISTANCE))
    throw damaged('some of its positions are not numbers, or are absurdly far away')
  return { ...mesh, positions, normals, indices }
}

function rigid(vertices: number, joint: number): Influences {
  const weights = new Float32Array(vertices * 4).map((_, at) => (at % 4 === 0 ? 1 : 0))
  return { joints: new Uint16Array(vertices * 4).fill(joint), weights }
}

/** Clips move a vertex exactly only if all its bones put it in the same place at rest. */
function isStrained(source: Mesh, placed: Mesh, bones: Bone[]): boolean {
  const limit = Math.max(...extentOf([placed])) * NOTICEABLE_STRAIN
  for (let vertex = 0; vertex < vertexCount(source); vertex++) {
    const byStrongest = transformAt(bones[source.skin!.joints[vertex * 4]].rest, source.positions, vertex * 3)
    if (byStrongest.some((value, axis) => Math.abs(value - placed.positions[vertex * 3 + axis]) > limit)) return true
  }
  return false
}

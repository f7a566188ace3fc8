import type { Document, Node, Primitive } from '@gltf-transform/core'
import type { InstancedMesh, Visibility } from '@gltf-transform/extensions'
import { compose, type Affine } from '../../mesh/affine'
import { FormatError } from '../../world/binary'
import { readFloats } from './accessors'
import { checkCount, MAX_INSTANCES, MAX_TRIANGLES } from './limits'
import { fromColumns, fromPose, type Pose } from './matrices'
import { damaged, type Warnings } from './messages'
import { triangleCount } from './primitive'
import type { GltfJson } from './schema'

/** glTF's up, +y, becomes +z, and its front, +z, becomes south. */
const TO_OUR_AXES: Affine = [1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0]
/** Stands in for a scale of zero that a clip changes: no matrix can grow a shape back from a single point. */
const SMALLEST_SCALE = 0.001

/** A node in the default pose. Both matrices lead to our axes. */
interface RestingNode {
  parent?: Node
  pose: Pose
  parentWorld: Affine
  world: Affine
}

/** Every node of the file, parents before their children. */
export type Hierarchy = Map<Node, RestingNode>

/** One drawing of a primitive. */
export interface Instance {
  primitive: Primitive
  node: Node
  world: Affine
}

export function readHierarchy(gltf: Document, json: GltfJson): Hierarchy {
  const nodes = gltf.getRoot().listNodes()
  // The reader splits a matrix into a pose, which loses shear and cannot stand a zero scale.
  const matrices = new Map(nodes.map((node, index) => [node, json.nodes[index].matrix]))
  const channels = gltf
    .getRoot()
    .listAnimations()
    .flatMap((animation) => animation.listChannels())
  const growing = new Set(
    channels.filter((each) => each.getTargetPath() === 'scale').map((each) => each.getTargetNode()),
  )

  const hierarchy: Hierarchy = new Map()
  const add = (node: Node, parent?: Node): void => {
    const scale = node.getScale().map((factor) => (factor === 0 && growing.has(node) ? SMALLEST_SCALE : factor))
    const pose = { translation: node.getTranslation(), rotation: node.getRotation(), scale }
    const matrix = matrices.get(node)
    const parentWorld = parent ? hierarchy.get(parent)!.world : TO_OUR_AXES
    const world = compose(parentWorld, matrix ? fromColumns(matrix) : fromPose(pose))
    hierarchy.set(node, { parent, pose, parentWorld, world })
  }
  for (const node of nodes) if (!node.getParentNode()) add(node)
  for (const parent of hierarchy.keys()) for (const child of parent.listChildren()) add(child, parent)
  return hierarchy
}

/** What the default scene draws as triangles. It is counted against the limits before any of it is built. */
export function listInstances(gltf: Document, hierarchy: Hierarchy, warnings: Warnings): Instance[] {
  const drawn = visibleNodes(gltf, hierarchy).filter((node) => node.getMesh())
  const meshes = new Set(drawn.map((node) => node.getMesh()!))
  for (const primitive of [...meshes].flatMap((mesh) => mesh.listPrimitives())) {
    if (triangleCount(primitive) === undefined) warnings.add('Points and lines are left out.')
    if (primitive.listTargets().length > 0) warnings.add('Morph targets are left out.')
  }
  const surfaces = new Map([...meshes].map((mesh) => [mesh, mesh.listPrimitives().filter(triangleCount)]))
  const surfacesOf = (node: Node): Primitive[] => surfaces.get(node.getMesh()!)!
  const total = (weigh: (primitives: Primitive[]) => number): number =>
    drawn.reduce((sum, node) => sum + copiesOf(node) * weigh(surfacesOf(node)), 0)

  checkCount(
    total((primitives) => primitives.length),
    MAX_INSTANCES,
    'instances of meshes',
  )
  const solid = (node: Node): boolean => surfacesOf(node).length > 0 && copiesOf(node) > 0
  const triangles = total((primitives) => primitives.reduce((sum, each) => sum + triangleCount(each)!, 0))
  checkCount(triangles, MAX_TRIANGLES, 'triangles')
  if (triangles === 0) throw new FormatError('This model has no triangles in its scene, so there is nothing to draw.')

  return drawn
    .filter(solid)
    .flatMap((node) =>
      placesOf(node, hierarchy.get(node)!.world).flatMap((world) =>
        surfacesOf(node).map((primitive) => ({ primitive, node, world })),
      ),
    )
}

function visibleNodes(gltf: Document, hierarchy: Hierarchy): Node[] {
  const scene = gltf.getRoot().getDefaultScene() ?? gltf.getRoot().listScenes().at(0)
  const roots = scene?.listChildren() ?? [...hierarchy.keys()].filter((node) => !hierarchy.get(node)!.parent)
  const visible = (node: Node): boolean => node.getExtension<Visibility>('KHR_node_visibility')?.getVisible() !== false
  const nodes = roots.filter(visible)
  for (const node of nodes) for (const child of node.listChildren()) if (visible(child)) nodes.push(child)
  return nodes
}

const instancingOf = (node: Node): InstancedMesh | null => node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing')

const copiesOf = (node: Node): number => instancingOf(node)?.listAttributes().at(0)?.getCount() ?? 1

function placesOf(node: Node, world: Affine): Affine[] {
  const instancing = instancingOf(node)
  if (!instancing) return [world]
  const copies = copiesOf(node)
  const column = (name: string, otherwise: number[]): ((copy: number) => ArrayLike<number>) => {
    const accessor = instancing.getAttribute(name)
    if (!accessor) return () => otherwise
    if (accessor.getCount() !== copies) throw damaged('the lists of its instances differ in length')
    const { length } = otherwise
    const values = readFloats(accessor, length, 'instances')
    return (copy) => values.subarray(copy * length, (copy + 1) * length)
  }
  const [move, turn, grow] = [
    column('TRANSLATION', [0, 0, 0]),
    column('ROTATION', [0, 0, 0, 1]),
    column('SCALE', [1, 1, 1]),
  ]
  return Array.from({ length: copies }, (_, copy) =>
    compose(world, fromPose({ translation: move(copy), rotation: turn(copy), scale: grow(copy) })),
  )
}

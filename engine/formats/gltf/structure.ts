import { Accessor } from '@gltf-transform/core'
import { checkBytes, checkCount, MAX_DECODED_BYTES, MAX_LIST_LENGTH } from './limits'
import { damaged } from './messages'
import type { GltfJson } from './schema'

/** Refuses what would make the reader loop, run out of memory or read bytes that are not the model's. */
export function checkStructure(json: GltfJson, buffers: (Uint8Array | undefined)[]): void {
  const primitives = json.meshes.reduce((sum, mesh) => sum + mesh.primitives.length, 0)
  const channels = json.animations.reduce((sum, each) => sum + Math.max(each.channels.length, each.samplers.length), 0)
  checkCount(primitives, MAX_LIST_LENGTH, 'primitives')
  checkCount(channels, MAX_LIST_LENGTH, 'animation channels')
  checkDecodedSize(json)
  checkViews(json, buffers)
  checkAccessors(json)
  checkNodes(json)
}

type AccessorJson = GltfJson['accessors'][number]
type Layout = Pick<AccessorJson, 'type' | 'componentType'>

const elementBytes = ({ type, componentType }: Layout): number =>
  Accessor.getElementSize(type) * Accessor.getComponentSize(componentType)

function viewLength({ byteLength, extensions }: GltfJson['bufferViews'][number]): number {
  const packed = extensions?.EXT_meshopt_compression
  return packed ? packed.count * packed.byteStride : byteLength
}

function checkDecodedSize({ accessors, bufferViews, images }: GltfJson): void {
  let bytes = 0
  for (const accessor of accessors) bytes += (accessor.count + (accessor.sparse?.count ?? 0)) * elementBytes(accessor)
  for (const view of bufferViews) if (view.extensions?.EXT_meshopt_compression) bytes += viewLength(view)
  for (const { bufferView } of images) if (bufferView !== undefined) bytes += bufferViews[bufferView].byteLength
  checkBytes(bytes, MAX_DECODED_BYTES, 'data once unpacked')
}

function checkViews({ bufferViews, buffers: named }: GltfJson, buffers: (Uint8Array | undefined)[]): void {
  for (const view of bufferViews) {
    const { buffer, byteOffset, byteLength } = view.extensions?.EXT_meshopt_compression ?? view
    const [needed, present] = [byteOffset + byteLength, buffers[buffer]?.length ?? 0]
    if (needed > present)
      throw damaged(`${named[buffer].name} is cut short: it has ${present} bytes, and at least ${needed} are needed`)
  }
}

function checkAccessors({ accessors, bufferViews }: GltfJson): void {
  const fits = (data: Layout & Pick<AccessorJson, 'bufferView' | 'byteOffset' | 'count'>): boolean => {
    if (data.bufferView === undefined) return true
    const view = bufferViews[data.bufferView]
    const element = elementBytes(data)
    return data.byteOffset + (data.count - 1) * (view.byteStride ?? element) + element <= viewLength(view)
  }
  accessors.forEach((accessor, index) => {
    const { sparse } = accessor
    const sparseFits =
      !sparse ||
      (fits({ ...sparse.indices, type: 'SCALAR', count: sparse.count }) &&
        fits({ ...accessor, ...sparse.values, count: sparse.count }))
    if (!fits(accessor) || !sparseFits) throw damaged(`accessor ${index} runs past the end of its data`)
  })
}

function checkNodes({ nodes, scenes }: GltfJson): void {
  const children = new Set<number>()
  for (const child of nodes.flatMap((node) => node.children)) {
    if (children.has(child)) throw damaged(`node ${child} has two parents, or is part of a cycle`)
    children.add(child)
  }
  // With one parent each, whatever no root leads to hangs from a cycle.
  const reached = new Set([...nodes.keys()].filter((node) => !children.has(node)))
  for (const node of reached) for (const child of nodes[node].children) reached.add(child)
  if (reached.size < nodes.length) throw damaged('its nodes form a cycle, so that one is its own ancestor')
  const nested = scenes.flatMap((scene) => scene.nodes).find((node) => children.has(node))
  if (nested !== undefined) throw damaged(`node ${nested} is both a root of a scene and a child`)
}

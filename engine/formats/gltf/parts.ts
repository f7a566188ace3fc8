import type { Material, Primitive } from '@gltf-transform/core'
import type { Mesh } from '../../mesh/model'
import type { Pixels } from '../../world/texture'
import { checkCount, MAX_PARTS } from './limits'
import { lookOf, readSurface, type Look, type Surface } from './materials'
import type { Warnings } from './messages'
import { readPrimitive } from './primitive'
import type { Instance } from './scene'
import type { ModelTexture } from './textures'
import { joined } from './vertices'

/** Some of a model's triangles, in the default pose. */
interface Piece {
  mesh: Mesh
  surface: Surface
}

/** All the triangles that can be drawn in one call. */
export interface Part {
  mesh: Mesh
  look: Look
  sample?: Pixels
}

/** A piece for each instance. A primitive is read once, however often it is drawn. */
export function readPieces(
  instances: Instance[],
  place: (mesh: Mesh, instance: Instance) => Mesh,
  warnings: Warnings,
): Piece[] {
  const surfaces = new Map<Material | null, Surface>()
  const primitives = new Map<Primitive, Mesh>()
  return instances.map((instance) => {
    const { primitive } = instance
    const material = primitive.getMaterial()
    if (!surfaces.has(material)) surfaces.set(material, readSurface(material, warnings))
    const surface = surfaces.get(material)!
    if (!primitives.has(primitive)) primitives.set(primitive, readPrimitive(primitive, surface, warnings))
    return { mesh: place(primitives.get(primitive)!, instance), surface }
  })
}

export function mergePieces(pieces: Piece[], textures: Map<Surface, ModelTexture>): Part[] {
  const groups = new Map<string, Omit<Part, 'mesh'> & { meshes: Mesh[] }>()
  for (const { mesh, surface } of pieces) {
    const texture = mesh.uvs && textures.get(surface)
    const look = lookOf(surface, texture)
    const key = JSON.stringify(look)
    if (!groups.has(key)) groups.set(key, { look, sample: texture?.sample, meshes: [] })
    groups.get(key)!.meshes.push(mesh)
  }
  checkCount(groups.size, MAX_PARTS, 'materials that must be drawn apart')
  return [...groups.values()].map(({ meshes, ...part }) => ({ ...part, mesh: joined(meshes) }))
}

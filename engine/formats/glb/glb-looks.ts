import type { Material, Mesh as GltfMesh } from '@gltf-transform/core'
import { compose, IDENTITY, placement, transform, type Affine } from '../../mesh/affine'
import { builtinModel } from '../../mesh/builtin'
import { fitMatrix } from '../../mesh/fit'
import type { Mesh, Model, ModelPart } from '../../mesh/model'
import { modelFormat } from '../../mesh/model-format'
import type { ReadBlob } from '../../world/blobs'
import { linearColour } from '../../world/colour'
import type { Content } from '../../world/content'
import { resolveRenderable, type Look } from '../../world/renderable'
import { readTexture } from '../ground-picture'
import { setSampling, type GlbParts } from './glb-parts'

const MISSING: Look = { models: ['builtin:placeholder'], rotation: 0, scale: 1, animated: false }

function moved(mesh: Mesh, matrix: Affine): Mesh {
  const each = (values: Float32Array, w: number): Float32Array => {
    const result = new Float32Array(values.length)
    for (let at = 0; at < values.length; at += 3)
      result.set(transform(matrix, values[at], values[at + 1], values[at + 2], w), at)
    return result
  }
  return { ...mesh, positions: each(mesh.positions, 1), normals: each(mesh.normals, 0) }
}

/** One mesh for each look and tint, at full detail and at rest, however many times it is placed. */
export class GlbLooks {
  private readonly meshes = new Map<string, GltfMesh | null>()
  private readonly materials = new Map<string, Material>()

  constructor(
    private readonly parts: GlbParts,
    private readonly content: Content,
    private readonly read: ReadBlob,
  ) {}

  async meshOf(renderable = '', tint = '#ffffff'): Promise<GltfMesh | null> {
    const key = `${renderable} ${tint}`
    if (this.meshes.has(key)) return this.meshes.get(key)!
    if (tint !== '#ffffff') return this.tinted(key, await this.meshOf(renderable), tint)
    const look = resolveRenderable(this.content.renderables, renderable) ?? MISSING
    const primitives = []
    for (const name of look.models) {
      const { model, matrix } = await this.modelOf(name)
      for (const part of model.parts.filter(({ levels }) => levels[0].indices.length > 0)) {
        const mesh = moved(part.levels[0], compose(placement(0, 0, 0, look.rotation, look.scale), matrix))
        const texture = mesh.uvs && part.texture
        primitives.push(
          this.parts
            .primitive({ ...mesh, uvs: texture && mesh.uvs })
            .setMaterial(await this.materialOf({ ...part, texture }, look.tint)),
        )
      }
    }
    const mesh = primitives.length > 0 ? this.parts.gltf.createMesh(renderable || 'Placeholder') : null
    for (const primitive of primitives) mesh!.addPrimitive(primitive)
    this.meshes.set(key, mesh)
    return mesh
  }

  /** It shares the vertices, and has materials of its own. */
  private tinted(key: string, plain: GltfMesh | null, tint: string): GltfMesh | null {
    const mesh = plain && this.parts.gltf.createMesh(key)
    const shares = [...linearColour(tint), 1]
    for (const primitive of plain?.listPrimitives() ?? []) {
      const material = primitive.getMaterial()!.clone()
      const [red, green, blue, alpha] = material.getBaseColorFactor().map((share, channel) => share * shares[channel])
      mesh!.addPrimitive(primitive.clone().setMaterial(material.setBaseColorFactor([red, green, blue, alpha])))
    }
    this.meshes.set(key, mesh)
    return mesh
  }

  private async modelOf(name: string): Promise<{ model: Model; matrix: Affine }> {
    const asset = this.content.models.get(name)
    if (!asset)
      return { model: builtinModel(name.replace(/^builtin:/, '')) ?? builtinModel('placeholder')!, matrix: IDENTITY }
    const model = modelFormat.decode(await this.read(asset.hash))
    return { model, matrix: fitMatrix(model, asset) }
  }

  private async materialOf(
    { texture, cutoff, opacity, doubleSided = false }: ModelPart,
    tint = '#ffffff',
  ): Promise<Material> {
    const key = JSON.stringify([texture, cutoff, opacity, doubleSided, tint])
    if (this.materials.has(key)) return this.materials.get(key)!
    const material = this.parts.material(texture ? 'Textured' : 'Vertex colours').setDoubleSided(doubleSided)
    this.materials.set(key, material.setBaseColorFactor([...linearColour(tint), opacity ?? 1]))
    if (opacity !== undefined) material.setAlphaMode('BLEND')
    else if (cutoff !== undefined) material.setAlphaMode('MASK').setAlphaCutoff(cutoff)
    if (!texture) return material
    material.setBaseColorTexture(await this.parts.texture(texture.hash, () => readTexture(texture.hash, this.read)))
    setSampling(material.getBaseColorTextureInfo()!, texture)
    return material
  }
}

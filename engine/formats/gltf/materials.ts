import { TextureInfo, type Material, type Texture } from '@gltf-transform/core'
import type { PBRSpecularGlossiness, Transform } from '@gltf-transform/extensions'
import type { ModelPart, TextureWrap } from '../../mesh/model'
import type { Warnings } from './messages'
import type { ModelTexture } from './textures'

/** The base colour of a material, which is all of it that we draw. */
export interface Surface {
  /** Linear RGBA. */
  colour: number[]
  alphaMode: 'OPAQUE' | 'MASK' | 'BLEND'
  cutoff: number
  doubleSided: boolean
  texture?: SurfaceTexture
}

interface SurfaceTexture {
  image: Texture
  /** Which set of coordinates it uses. */
  set: number
  /** A 2 × 3 matrix for them, row by row. */
  transform: number[]
  wrap: [TextureWrap, TextureWrap]
  crisp: boolean
}

export type Look = Omit<ModelPart, 'levels'>

const WRAPS: Record<number, TextureWrap | undefined> = {
  [TextureInfo.WrapMode.CLAMP_TO_EDGE]: 'clamp',
  [TextureInfo.WrapMode.MIRRORED_REPEAT]: 'mirror',
}

export function readSurface(material: Material | null, warnings: Warnings): Surface {
  if (!material) return { colour: [1, 1, 1, 1], alphaMode: 'OPAQUE', cutoff: 0, doubleSided: false }
  if (material.getNormalTexture() ?? material.getOcclusionTexture() ?? material.getMetallicRoughnessTexture())
    warnings.add('Normal, occlusion and roughness maps are left out: only base colour is drawn.')
  if (material.getEmissiveFactor().some((channel) => channel > 0)) warnings.add('Emissive glow is left out.')

  const glossy = material.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness')
  const [colour, image, info] = glossy
    ? [glossy.getDiffuseFactor(), glossy.getDiffuseTexture(), glossy.getDiffuseTextureInfo()]
    : [material.getBaseColorFactor(), material.getBaseColorTexture(), material.getBaseColorTextureInfo()]
  return {
    colour,
    alphaMode: material.getAlphaMode(),
    cutoff: material.getAlphaCutoff(),
    doubleSided: material.getDoubleSided(),
    texture: image && info ? readTexture(image, info) : undefined,
  }
}

function readTexture(image: Texture, info: TextureInfo): SurfaceTexture {
  const transform = info.getExtension<Transform>('KHR_texture_transform')
  const [x, y] = transform?.getOffset() ?? [0, 0]
  const [across, down] = transform?.getScale() ?? [1, 1]
  const angle = transform?.getRotation() ?? 0
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  return {
    image,
    set: transform?.getTexCoord() ?? info.getTexCoord(),
    transform: [across * cos, down * sin, x, -across * sin, down * cos, y],
    wrap: [WRAPS[info.getWrapS()] ?? 'repeat', WRAPS[info.getWrapT()] ?? 'repeat'],
    crisp: info.getMagFilter() === TextureInfo.MagFilter.NEAREST,
  }
}

/** Says nothing that makes no difference, so that as many surfaces as possible share a part and few need sorting. */
export function lookOf(surface: Surface, stored: ModelTexture | undefined): Look {
  const { alphaMode, cutoff, texture } = surface
  const alpha = Math.min(1, Math.max(0, surface.colour[3]))
  const look: Look = {}
  if (stored && texture) look.texture = { hash: stored.hash, wrap: texture.wrap, crisp: texture.crisp }
  if (alphaMode === 'BLEND' && (alpha < 1 || stored?.seeThrough)) look.opacity = alpha
  if (alphaMode === 'MASK' && alpha < cutoff) look.opacity = 0
  else if (alphaMode === 'MASK' && cutoff > 0 && stored?.seeThrough) look.cutoff = cutoff / alpha
  if (surface.doubleSided) look.doubleSided = true
  return look
}

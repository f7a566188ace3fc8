import {
  DoubleSide,
  FrontSide,
  GLSL3,
  GreaterDepth,
  LessEqualDepth,
  Matrix4,
  RawShaderMaterial,
  type IUniform,
  type ShaderMaterialParameters,
  type Texture as ThreeTexture,
} from 'three'
import { ATLAS_SIDE } from './gpu-atlases'
import { GROUND_CELLS, type Batch, type GroundPatch } from './job'
import { BATCH_FRAGMENT, BATCH_VERTEX } from './shaders/batch'
import { GROUND_FRAGMENT, GROUND_VERTEX } from './shaders/ground'
import { ATLAS_VIEW_FRAGMENT, SCREEN_VERTEX, SKY_FRAGMENT } from './shaders/screen'

const NUMBERS = ['orthographic', 'waterLevel', 'seconds', 'cutoff', 'atlasCount', 'aspect'] as const
const VECTORS = [
  ...[
    'eye',
    'forward',
    'paneRight',
    'paneUp',
    'sunDirection',
    'sunLight',
    'skyLight',
    'groundLight',
    'zenith',
    'horizon',
  ],
  ...['fogRange', 'pixelSize', 'shadowTexel', 'square', 'groundTint', 'markColours', 'textureRect', 'textureTraits'],
] as const
const TEXTURES = ['noise', 'shadowMap', 'atlases', 'cellColours', 'cellMarks', 'cellTable', 'poses'] as const

export type Uniforms = Record<(typeof NUMBERS)[number], IUniform<number>> &
  Record<(typeof VECTORS)[number], IUniform<readonly number[]>> &
  Record<(typeof TEXTURES)[number], IUniform<ThreeTexture | null>> &
  Record<'viewProjection' | 'shadowMatrix', IUniform<Matrix4>>

/** What is the same for everything in one pass. */
export interface Pass {
  depthOnly: boolean
  water: boolean
  softShadows: boolean
  wireframe: boolean
  muted: boolean
}

export interface GroundFeatures {
  crispCells: boolean
  surfaceMaps: boolean
}

const CONSTANTS = { ATLAS_SIDE: `${ATLAS_SIDE}.0`, GROUND_CELLS: `${GROUND_CELLS}.0` }

/**
 * One material for each combination of features, compiled at first use. Software WebGL pays for both sides of a branch,
 * so features are compiled out rather than switched off. All share one set of uniforms.
 */
export class Materials {
  readonly uniforms = Object.fromEntries([
    ...NUMBERS.map((name) => [name, { value: 0 }]),
    ...VECTORS.map((name) => [name, { value: [0, 0, 0, 0] }]),
    ...TEXTURES.map((name) => [name, { value: null }]),
    ...['viewProjection', 'shadowMatrix'].map((name) => [name, { value: new Matrix4() }]),
  ]) as Uniforms
  private readonly made = new Map<string, RawShaderMaterial>()

  /** With `oneLevel`, a texture is read from its nearest mip level instead of two. */
  constructor(private readonly oneLevel: boolean) {}

  ground({ textures, marks }: GroundPatch, { crispCells, surfaceMaps }: GroundFeatures, pass: Pass): RawShaderMaterial {
    const features = pass.depthOnly
      ? { DEPTH_ONLY: true }
      : {
          WATER: pass.water,
          SOFT_SHADOWS: pass.softShadows,
          TEXTURED: !!textures,
          CRISP_CELLS: crispCells,
          SURFACE_MAPS: surfaceMaps,
          MARKED: !!marks,
          MUTED: pass.muted,
        }
    return this.get('ground', GROUND_VERTEX, GROUND_FRAGMENT, features, {
      wireframe: pass.wireframe,
      colorWrite: !pass.depthOnly,
    })
  }

  batch({ mesh, material, poses }: Batch, pass: Pass): RawShaderMaterial {
    const { overlay, vivid, transparent = false } = material
    const lit = !pass.depthOnly && !material.unlit && !!mesh.normals
    const textured = !!material.texture && !!mesh.uvs
    const cutOut = textured && material.cutoff !== undefined
    const features = {
      LIT: lit,
      VIVID: vivid,
      MUTED: lit && !vivid && pass.muted,
      WATER: lit && !vivid && pass.water,
      SOFT_SHADOWS: lit && pass.softShadows,
      COLOURED: !pass.depthOnly && !!mesh.colours,
      TEXTURED: pass.depthOnly ? cutOut : textured,
      CUT_OUT: cutOut,
      SKINNED: !!poses && !!mesh.skin,
      OVERLAY: overlay === 'depth-tested' || overlay === 'where-hidden',
      WHERE_HIDDEN: overlay === 'where-hidden',
      TRANSPARENT: transparent,
    }
    return this.get('batch', BATCH_VERTEX, BATCH_FRAGMENT, features, {
      transparent: transparent || !!overlay,
      // Models leave out faces that are never seen, and would cast hollow shadows from one side only.
      side: material.doubleSided || pass.depthOnly || (overlay && overlay !== 'where-hidden') ? DoubleSide : FrontSide,
      depthTest: overlay !== 'on-top',
      depthFunc: overlay === 'where-hidden' ? GreaterDepth : LessEqualDepth,
      depthWrite: !overlay,
      colorWrite: !pass.depthOnly,
      wireframe: pass.wireframe && !overlay,
    })
  }

  sky({ water, muted }: Pass): RawShaderMaterial {
    const { forward, paneUp, orthographic } = this.uniforms
    const aboveHorizon = forward.value[2] + (orthographic.value ? 0 : paneUp.value[2]) > 0
    return this.get(
      'sky',
      SCREEN_VERTEX,
      SKY_FRAGMENT,
      { WATER: water, ABOVE_HORIZON: aboveHorizon, MUTED: muted },
      { depthWrite: false },
    )
  }

  atlasView(): RawShaderMaterial {
    return this.get('atlases', SCREEN_VERTEX, ATLAS_VIEW_FRAGMENT, {}, { transparent: true, depthTest: false })
  }

  dispose(): void {
    for (const material of this.made.values()) material.dispose()
    this.made.clear()
  }

  private get(
    name: string,
    vertexShader: string,
    fragmentShader: string,
    features: Record<string, boolean | undefined>,
    state: ShaderMaterialParameters,
  ): RawShaderMaterial {
    let key = name
    for (const feature in features) if (features[feature]) key += feature
    for (const value of Object.values(state)) key += Number(value)
    let material = this.made.get(key)
    if (!material) {
      const on = Object.entries({ ...features, ONE_LEVEL: this.oneLevel }).filter(([, enabled]) => enabled)
      const defines = { ...CONSTANTS, ...Object.fromEntries(on) }
      const shader = { vertexShader, fragmentShader, defines, uniforms: this.uniforms, glslVersion: GLSL3 }
      material = new RawShaderMaterial({ ...shader, ...state, forceSinglePass: true })
      this.made.set(key, material)
    }
    return material
  }
}

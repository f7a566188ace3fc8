import type { Mesh as ThreeMesh, RawShaderMaterial } from 'three'
import type { TextureGroup } from './atlas/atlas-set'
import type { GpuAtlases } from './gpu-atlases'
import type { GpuLedger } from './gpu-ledger'
import { GpuMesh } from './gpu-mesh'
import { atlasRect, cellColours, CellTable, poseTexture, texturesOf } from './gpu-textures'
import {
  GROUND_CELLS,
  type Batch,
  type GroundPatch,
  type GroundTextures,
  type Mesh,
  type RenderJob,
  type Texture,
  type Wrap,
} from './job'
import type { Materials, Pass } from './materials'

/** One draw call, for any pass. */
export interface Drawable {
  object: ThreeMesh
  material(pass: Pass): RawShaderMaterial
}

export interface Gpu {
  ledger: GpuLedger
  atlases: GpuAtlases
  materials: Materials
  /** Counts every drawing, on screen or off. */
  frame: number
}

const UNTINTED = [0, 0, 0, 0]
const WRAP_CODES: Record<Wrap, number> = { repeat: 0, clamp: 1, mirror: 2 }

export function textureGroupsOf(jobs: RenderJob[]): TextureGroup[] {
  const grounds = new Set<GroundTextures>()
  const singles = new Set<Texture>()
  for (const { ground, batches } of jobs) {
    for (const { textures = [] } of ground) for (const material of textures) if (material) grounds.add(material)
    for (const { material } of batches) if (material.texture) singles.add(material.texture)
  }
  return [
    ...[...singles].map((texture) => ({ key: texture, textures: [texture] })),
    ...[...grounds].map((material) => ({ key: material, textures: texturesOf(material) })),
  ]
}

export function objectFor(
  { ledger, frame }: Gpu,
  mesh: Mesh,
  instances?: Float32Array,
  setUniforms?: () => void,
): ThreeMesh {
  const object = ledger.use(mesh, () => new GpuMesh(mesh)).take(frame, instances)
  object.onBeforeRender = (_renderer, _scene, _camera, _geometry, material) => {
    setUniforms?.()
    ;(material as RawShaderMaterial).uniformsNeedUpdate = true
  }
  return object
}

export function groundDrawable(gpu: Gpu, patch: GroundPatch): Drawable {
  const { ledger, atlases, materials } = gpu
  const { cover, textures, tint, marks } = patch
  const colours = ledger.use(cover.colours, () => ({
    ...cellColours(cover.colours),
    crispCells: cover.colours.some((value, index) => index % 4 === 3 && value === 0),
  }))
  const marked = marks && ledger.use(marks.cells, () => cellColours(marks.cells))
  const table = textures && ledger.use(cover.slots, () => new CellTable())
  if (textures) table?.update(cover.slots, textures, atlases.set)
  const surfaceMaps = textures?.some((material) => material?.normal || material?.roughness) ?? false

  const object = objectFor(gpu, patch.mesh, undefined, () => {
    const { uniforms } = materials
    uniforms.square.value = [cover.x, cover.y, (GROUND_CELLS - 2) / cover.size]
    uniforms.groundTint.value = tint ? [...tint.map((value) => value / 2), 0.85] : UNTINTED
    uniforms.cellColours.value = colours.texture
    uniforms.cellMarks.value = marked?.texture ?? null
    if (marks) uniforms.markColours.value = marks.colours
    uniforms.cellTable.value = table?.texture ?? null
  })
  return { object, material: (pass) => materials.ground(patch, { crispCells: colours.crispCells, surfaceMaps }, pass) }
}

export function batchDrawable(gpu: Gpu, batch: Batch): Drawable {
  const { ledger, atlases, materials } = gpu
  const { poses } = batch
  const { texture, cutoff = 0 } = batch.material
  const poseRows = poses && ledger.use(poses, () => poseTexture(poses))

  const object = objectFor(gpu, batch.mesh, batch.instances, () => {
    const { uniforms } = materials
    uniforms.poses.value = poseRows?.texture ?? null
    if (!texture) return
    const atlas = atlases.set.placementOf(texture)?.atlas ?? 0
    uniforms.textureRect.value = atlasRect(atlases.set, texture, texture, 0)
    uniforms.textureTraits.value = [atlas, Number(texture.crisp), ...texture.wrap.map((wrap) => WRAP_CODES[wrap])]
    uniforms.cutoff.value = cutoff
  })
  return { object, material: (pass) => materials.batch(batch, pass) }
}

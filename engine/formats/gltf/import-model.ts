import { modelFormat } from '../../mesh/model-format'
import type { Hash, WriteBlob } from '../../world/blobs'
import type { Codecs } from '../codecs'
import { farLevels } from './far-level'
import type { Warnings } from './messages'
import { middleLevel } from './middle-level'
import { mergePieces, readPieces } from './parts'
import { meshPlacer } from './place'
import { readDocument } from './read-document'
import { readRig } from './rig'
import { listInstances, readHierarchy } from './scene'
import { storeTextures } from './textures'
import { modelName, openUpload, type UploadedFile } from './upload'
import { extentOf, vertexCount } from './vertices'

export interface ImportedModel {
  /** Of a blob in `modelFormat`. */
  hash: Hash
  name: string
  /** As drawn in the default scene at full detail, counting every instance. */
  triangles: number
  vertices: number
  /** The scene's bounding box in the file's own axes, where y is up. */
  size: [number, number, number]
  animations: string[]
  warnings: string[]
}

/** Stores a .glb, or a .gltf with its files, loose or zipped, as a model with three levels of detail. */
export async function importModel(files: UploadedFile[], codecs: Codecs, writeBlob: WriteBlob): Promise<ImportedModel> {
  const warnings: Warnings = new Set()
  const upload = openUpload(files)
  const { gltf, json } = await readDocument(upload, codecs, warnings)
  const hierarchy = readHierarchy(gltf, json)
  const instances = listInstances(gltf, hierarchy, warnings)
  const rig = readRig(gltf, hierarchy, instances, warnings)
  const pieces = readPieces(instances, meshPlacer(hierarchy, rig, warnings), warnings)
  const textured = new Set(pieces.filter(({ mesh }) => mesh.uvs).map(({ surface }) => surface))
  const parts = mergePieces(pieces, await storeTextures([...textured], codecs, writeBlob, warnings))

  const meshes = parts.map(({ mesh }) => mesh)
  const [east, north, up] = extentOf(meshes)
  const simplifier = await codecs.simplifier()
  const far = farLevels(parts, simplifier)
  const model = {
    parts: parts.map((part, index) => ({
      ...part.look,
      levels: [part.mesh, middleLevel(part, Math.max(east, north, up), simplifier), far[index]],
    })),
    joints: rig?.joints ?? 0,
    clips: rig?.clips ?? [],
  }
  return {
    hash: await writeBlob(modelFormat.encode(model)),
    name: modelName(upload),
    triangles: meshes.reduce((sum, mesh) => sum + mesh.indices.length / 3, 0),
    vertices: meshes.reduce((sum, mesh) => sum + vertexCount(mesh), 0),
    size: [east, up, north],
    animations: model.clips.map(({ name }) => name),
    warnings: [...warnings],
  }
}

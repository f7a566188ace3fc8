import { Logger, WebIO, type Document, type JSONDocument } from '@gltf-transform/core'
import {
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMeshQuantization,
  KHRNodeVisibility,
  KHRTextureTransform,
} from '@gltf-transform/extensions'
import { FormatError } from '../../world/binary'
import type { Codecs } from '../codecs'
import { readCompanions } from './companions'
import { openContainer } from './container'
import { damaged, listed, quoted, type Warnings } from './messages'
import { isEmbedded, spellings } from './paths'
import { checkJson, type GltfJson } from './schema'
import { checkStructure } from './structure'
import type { Upload } from './upload'

const EXTENSIONS = [
  EXTMeshGPUInstancing,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMeshQuantization,
  KHRNodeVisibility,
  KHRTextureTransform,
]
const UNDERSTOOD = new Set<string>([
  ...[...EXTENSIONS, EXTMeshoptCompression, KHRDracoMeshCompression].map((extension) => extension.EXTENSION_NAME),
  'KHR_meshopt_compression',
  'KHR_texture_basisu',
  'EXT_texture_webp',
])
/** These leave the shape and its base colour alone, so the model is usable even if it says that it requires them. */
const COSMETIC = /^(KHR_materials_|KHR_lights_|EXT_lights_|KHR_xmp|KHR_animation_pointer)/

/** The model's checked JSON, with the extensions that only say something another way folded in. */
export function readJson({ model }: Upload): { json: GltfJson; binary?: Uint8Array } {
  const container = openContainer(model.name, model.read())
  const json = checkJson(container.json)
  for (const { extensions } of json.bufferViews)
    if (extensions) extensions.EXT_meshopt_compression ??= extensions.KHR_meshopt_compression
  for (const texture of json.textures)
    texture.source ??= (texture.extensions?.EXT_texture_webp ?? texture.extensions?.KHR_texture_basisu)?.source
  return { json, binary: container.binary }
}

export async function readDocument(
  upload: Upload,
  codecs: Codecs,
  warnings: Warnings,
): Promise<{ gltf: Document; json: GltfJson }> {
  const { json, binary } = readJson(upload)
  checkExtensions(json, warnings)
  const files = readCompanions(json, upload, warnings)
  const buffers = json.buffers.map(({ uri }, index) => (uri ? files.get(uri) : index === 0 ? binary : undefined))
  json.buffers.forEach((buffer, index) => (buffer.name = labelOf(buffer.uri, `buffer ${index}`)))
  json.images.forEach((image, index) => (image.name = labelOf(image.uri, image.name ? quoted(image.name) : `${index}`)))
  checkStructure(json, buffers)

  // The reader is handed every file under a made-up name, so it never sees an address that it could fetch.
  const resources: Record<string, Uint8Array> = {}
  const attach = (key: string, bytes: Uint8Array = new Uint8Array()): string => ((resources[key] = bytes), key)
  json.buffers.forEach((buffer, index) => (buffer.uri = attach(`buffer${index}`, buffers[index])))
  json.images.forEach((image, index) => {
    image.uri = image.bufferView === undefined ? attach(`image${index}`, files.get(image.uri ?? '')) : undefined
  })

  const { extensions, dependencies } = await decodersFor(json, codecs)
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT))
  io.registerExtensions(extensions).registerDependencies(dependencies)
  const extensionsUsed = extensions.map((extension) => extension.EXTENSION_NAME)
  const plain = { ...json, asset: { version: '2.0' }, extensionsUsed, extensionsRequired: [] }
  try {
    return { gltf: await io.readJSON({ json: plain, resources } as unknown as JSONDocument), json }
  } catch (cause) {
    const compressed = extensions.length > EXTENSIONS.length
    throw damaged(compressed ? 'its compressed data cannot be unpacked' : 'it does not follow the glTF format', cause)
  }
}

const labelOf = (uri: string | undefined, otherwise: string): string =>
  uri && !isEmbedded(uri) ? quoted(spellings(uri)[0]) : otherwise

function checkExtensions({ extensionsUsed, extensionsRequired }: GltfJson, warnings: Warnings): void {
  const vital = extensionsRequired.filter((name) => !UNDERSTOOD.has(name) && !COSMETIC.test(name))
  if (vital.length > 0)
    throw new FormatError(`This model requires ${listed(vital)}, which Worldloom cannot read. Export it without.`)
  const ignored = [...new Set([...extensionsUsed, ...extensionsRequired])].filter((name) => !UNDERSTOOD.has(name))
  if (ignored.length > 0) warnings.add(`These extensions are left out: ${listed(ignored)}.`)
}

interface Decoders {
  extensions: Parameters<WebIO['registerExtensions']>[0]
  dependencies: Record<string, unknown>
}

/** Goes by what the file holds, not what it declares: undeclared compression would read as zeros. */
async function decodersFor({ meshes, bufferViews }: GltfJson, codecs: Codecs): Promise<Decoders> {
  const { extensions, dependencies }: Decoders = { extensions: [...EXTENSIONS], dependencies: {} }
  if (meshes.some(({ primitives }) => primitives.some((each) => each.extensions?.KHR_draco_mesh_compression))) {
    extensions.push(KHRDracoMeshCompression)
    dependencies['draco3d.decoder'] = await codecs.dracoDecoder()
  }
  if (bufferViews.some((view) => view.extensions?.EXT_meshopt_compression)) {
    extensions.push(EXTMeshoptCompression)
    dependencies['meshopt.decoder'] = await codecs.meshoptDecoder()
  }
  return { extensions, dependencies }
}

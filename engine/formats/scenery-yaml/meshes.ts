import { builtinModel } from '../../mesh/builtin'
import { FormatError } from '../../world/binary'
import { BUILTIN_CATALOG } from '../../world/builtin-catalog'
import { findCompanion } from '../companions'
import { nameFrom, PLACEHOLDER, type ContentMaker } from '../content-maker'
import { plain } from '../descriptor-near-miss'
import { stemOf } from '../files'
import { isEmbedded, spellings } from '../gltf/paths'
import type { UploadedFile } from '../gltf/upload'
import { someOf } from '../report'
import { parseJson } from '../text'
import type { Import } from '../world-format'

const BUILTIN_NAMES = new Map([...BUILTIN_CATALOG.renderables.keys()].map((id) => [plain(id), id]))

/** For each mesh's name, a model: the glTF file of that name, or else the built-in model, or else a placeholder. */
export async function findModels(
  names: Set<string>,
  source: Import,
  maker: ContentMaker,
): Promise<Map<string, string>> {
  const paths = (await source.files.all()).filter((path) => /\.(glb|gltf)$/i.test(path)).sort()
  const files = new Map(paths.map((path) => [plain(stemOf(path)), path]))
  const models = new Map<string, string>()
  for (const name of names) {
    source.progress('Importing the meshes', models.size / names.size)
    const path = files.get(plain(name.replace(/\.(glb|gltf)$/i, '')))
    const builtin = BUILTIN_NAMES.get(plain(name))
    if (path) models.set(name, await importMesh(name, path, source, maker))
    else models.set(name, builtin && builtinModel(builtin) ? `builtin:${builtin}` : PLACEHOLDER)
  }
  const unknown = [...names].filter((name) => models.get(name) === PLACEHOLDER)
  if (unknown.length > 0)
    source.warn(
      `No .glb or .gltf file has the name of these meshes, so each shows as a placeholder: ${someOf(unknown, 100)}.`,
    )
  return models
}

async function importMesh(name: string, path: string, source: Import, maker: ContentMaker): Promise<string> {
  const { importModel } = await import('../gltf/import-model')
  try {
    const { hash, warnings } = await importModel(await filesOfModel(path, source), source.codecs, source.write)
    for (const warning of warnings) source.warn(`${path}: ${warning}`)
    // The meshes of one thing share an origin, so none is moved.
    return maker.add('models', name, { name: nameFrom(name) || 'Mesh', hash, scale: 1, up: 'y', centred: false })
  } catch (cause) {
    throw cause instanceof FormatError && !cause.message.startsWith(path)
      ? new FormatError(`${path}: ${cause.message}`, { cause })
      : cause
  }
}

/** With those of its buffers and images that are there. The model's import names any that are not. */
async function filesOfModel(path: string, { files }: Import): Promise<UploadedFile[]> {
  const bytes = await files.read(path)
  const isBinary = String.fromCharCode(...bytes.subarray(0, 4)) === 'glTF' && bytes.length >= 20
  const length = isBinary ? new DataView(bytes.buffer, bytes.byteOffset).getUint32(12, true) : 0
  const { buffers, images } = Object(parseJson(isBinary ? bytes.subarray(20, 20 + length) : bytes, path))
  const uris = [buffers, images]
    .flat()
    .map((entry) => entry?.uri)
    .filter((uri) => typeof uri === 'string' && !isEmbedded(uri))
  const found = new Map([[path, bytes]])
  for (const uri of new Set(uris.flatMap(spellings))) {
    const companion = await findCompanion(files, path, uri).catch(() => undefined)
    if (companion && !found.has(companion)) found.set(companion, await files.read(companion))
  }
  return [...found].map(([name, bytes]) => ({ name, bytes }))
}

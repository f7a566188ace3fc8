import { BufferUtils } from '@gltf-transform/core'
import { FormatError } from '../../world/binary'
import type { ZipFile } from '../zip'
import { damaged, listed, quoted, type Warnings } from './messages'
import { baseName, isEmbedded, isUrl, nameKey, resolvePath, spellings } from './paths'
import type { GltfJson } from './schema'
import type { Upload } from './upload'

/** The URIs of the files that a model names. */
export function companionUris({ buffers, images }: GltfJson): string[] {
  return [...new Set([...buffers, ...images].flatMap(({ uri }) => (uri && !isEmbedded(uri) ? [uri] : [])))]
}

/** The bytes behind each URI that the import needs. Any that are missing are named together, in one error. */
export function readCompanions(json: GltfJson, upload: Upload, warnings: Warnings): Map<string, Uint8Array> {
  const needed = neededUris(json)
  const uris = companionUris(json)
  const find = companionFinder(uris, upload)
  const absent = uris.filter((uri) => !find(uri))
  const missing = absent.filter((uri) => needed.has(uri))
  if (missing.length > 0) throw new FormatError(explainMissing(missing, upload))
  if (absent.length > 0) warnings.add(`Missing, but not needed to draw the model: ${listed(absent.map(readable))}.`)

  const unpacked = new Map<ZipFile, Uint8Array>()
  const read = (file: ZipFile): Uint8Array => unpacked.get(file) ?? unpacked.set(file, file.read()).get(file)!
  return new Map([...needed].map((uri) => [uri, isEmbedded(uri) ? readEmbedded(uri) : read(find(uri)!)]))
}

/** Buffers but for meshopt's uncompressed fallbacks, and base colour images. */
function neededUris({ buffers, bufferViews, materials, textures, images }: GltfJson): Set<string> {
  const data = bufferViews.map((view) => buffers[(view.extensions?.EXT_meshopt_compression ?? view).buffer])
  const colours = materials.flatMap(({ pbrMetallicRoughness, extensions }) => {
    const glossy = extensions?.KHR_materials_pbrSpecularGlossiness
    const slot = glossy ? glossy.diffuseTexture : pbrMetallicRoughness?.baseColorTexture
    const source = slot && textures[slot.index].source
    return source === undefined ? [] : [images[source]]
  })
  return new Set([...data, ...colours].flatMap(({ uri }) => uri || []))
}

/** By path; or by base name, as a drop of loose files loses its folders, provided that no other file could be meant. */
function companionFinder(uris: string[], { model, files }: Upload): (uri: string) => ZipFile | undefined {
  const byPath = grouped(files, ({ name }) => nameKey(name))
  const byBase = grouped(files, ({ name }) => nameKey(baseName(name)))
  const paths = new Set(uris.map(readable).map((path) => nameKey(resolvePath(model.name, path) ?? path)))
  const wanted = grouped([...paths], baseName)
  const only = (matches: ZipFile[] = []): ZipFile | undefined => (matches.length === 1 ? matches[0] : undefined)

  const atPath = (spelling: string): ZipFile | undefined => {
    const path = resolvePath(model.name, spelling)
    const matches = path ? byPath.get(nameKey(path)) : undefined
    return only(matches) ?? only(matches?.filter(({ name }) => name === path))
  }
  const anywhere = (spelling: string): ZipFile | undefined => {
    const base = nameKey(baseName(spelling))
    return (wanted.get(base)?.length ?? 0) > 1 ? undefined : only(byBase.get(base))
  }
  return (uri) =>
    isUrl(uri) ? undefined : [...spellings(uri).map(atPath), ...spellings(uri).map(anywhere)].find(Boolean)
}

function explainMissing(uris: string[], { model, files }: Upload): string {
  const urls = uris.filter(isUrl)
  if (urls.length > 0)
    return `This model refers to ${listed(urls)}, and outside addresses are never fetched. Export it with its files, or as one .glb.`
  const paths = uris.map(readable)
  const outside = paths.filter((path) => resolvePath(model.name, path) === undefined)
  const present = new Set(files.map(({ name }) => nameKey(baseName(name))))
  const unclear = paths.find((path) => present.has(nameKey(baseName(path))))
  const [are, them] = paths.length > 1 ? ['are', 'them'] : ['is', 'it']
  const advice = unclear
    ? `More than one file is called ${quoted(baseName(unclear))}, so zip the model with its folders.`
    : outside.length > 0
      ? `Nothing outside the model's folder is read, so put ${them} beside the model.`
      : `Add ${them}, or export the model as one .glb.`
  return `This model needs ${listed(paths)}, which ${are} missing. ${advice}`
}

function readEmbedded(uri: string): Uint8Array {
  if (!/^[^,]*;base64,/.test(uri)) throw damaged('a file embedded in it is not in base64')
  return BufferUtils.createBufferFromDataURI(uri)
}

const readable = (uri: string): string => spellings(uri)[0]

function grouped<T>(items: T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return groups
}

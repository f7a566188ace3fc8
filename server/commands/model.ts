import { readdir, readFile, stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { companionUris } from '../../engine/formats/gltf/companions'
import { importModel, type ImportedModel } from '../../engine/formats/gltf/import-model'
import { checkBytes, MAX_MODEL_BYTES } from '../../engine/formats/gltf/limits'
import { baseName, isUrl, nameKey, resolvePath, spellings } from '../../engine/formats/gltf/paths'
import { readJson } from '../../engine/formats/gltf/read-document'
import { openUpload, type UploadedFile } from '../../engine/formats/gltf/upload'
import { isZip } from '../../engine/formats/zip'
import { hashBlob } from '../../engine/world/blobs'
import { loadCodecs } from '../codecs'
import { cannotRead, OperatorError } from '../operator-error'

export async function model(path: string, options: { json?: boolean }): Promise<void> {
  const imported = await importModel(await readModelFiles(path), await loadCodecs(), async (bytes) => hashBlob(bytes))
  // Seven digits are all that a 32-bit position holds.
  const size = imported.size.map((side) => Number(side.toPrecision(7)))
  const { triangles, animations, warnings } = imported
  if (options.json) return console.log(JSON.stringify({ triangles, size, animations, warnings }))
  console.log(summary(imported))
  for (const warning of warnings) console.error(`Warning: ${warning}`)
}

/** The file, and those in or under its folder that it names. The import itself says which are missing. */
export async function readModelFiles(path: string): Promise<UploadedFile[]> {
  let total = 0
  const read = async (file: string): Promise<Uint8Array> => {
    const found = await stat(file).catch(cannotRead(file))
    if (!found.isFile()) throw new OperatorError(`${file} is not a file. Name a .glb, a .gltf or a .zip.`)
    checkBytes((total += found.size), MAX_MODEL_BYTES, 'files')
    return readFile(file).catch(cannotRead(file))
  }

  const main = { name: basename(path), bytes: await read(path) }
  if (isZip(main.bytes)) return [main]
  const files = new Map([[main.name, main]])
  for (const uri of companionUris(readJson(openUpload([main])).json)) {
    const name = isUrl(uri) ? undefined : await findCompanion(dirname(path), uri)
    if (name && !files.has(name)) files.set(name, { name, bytes: await read(join(dirname(path), name)) })
  }
  return [...files.values()]
}

async function findCompanion(folder: string, uri: string): Promise<string | undefined> {
  for (const path of [...spellings(uri), ...spellings(uri).map(baseName)]) {
    const inside = resolvePath('', path)
    const found = inside && (await spellingOnDisk(folder, inside))
    if (found) return found
  }
}

async function spellingOnDisk(folder: string, path: string): Promise<string | undefined> {
  const found: string[] = []
  for (const segment of path.split('/')) {
    const names = await readdir(join(folder, ...found)).catch((): string[] => [])
    const name = names.includes(segment) ? segment : names.find((each) => nameKey(each) === nameKey(segment))
    if (name === undefined) return undefined
    found.push(name)
  }
  return found.join('/')
}

function summary({ name, triangles, vertices, size, animations }: ImportedModel): string {
  return [
    name,
    `Triangles: ${triangles.toLocaleString('en')}`,
    `Vertices: ${vertices.toLocaleString('en')}`,
    `Size: ${size.map((side) => Number(side.toPrecision(4))).join(' × ')} (x, y, z; y is up)`,
    `Animations: ${animations.join(', ') || 'none'}`,
  ].join('\n')
}

import { FormatError } from '../../world/binary'
import { isZip, listZip, type ZipFile } from '../zip'
import { checkBytes, MAX_MODEL_BYTES } from './limits'
import { listed } from './messages'
import { baseName } from './paths'

export interface UploadedFile {
  /** May hold folders. */
  name: string
  bytes: Uint8Array
}

/** The files of an upload, with any zips opened. */
export interface Upload {
  model: ZipFile
  files: ZipFile[]
}

const MODEL_NAME = /\.(glb|gltf)$/i
/** Copies of a file's name that macOS leaves beside it, with no model in them. */
const MAC_LITTER = /(^|\/)(__MACOSX\/|\._)/

export function openUpload(uploaded: UploadedFile[]): Upload {
  const total = uploaded.reduce((sum, { bytes }) => sum + bytes.length, 0)
  checkBytes(total, MAX_MODEL_BYTES, 'files')
  const zipped = ({ name, bytes }: UploadedFile): boolean =>
    /\.zip$/i.test(name) || (uploaded.length === 1 && isZip(bytes))
  const files = uploaded
    .flatMap((file) => (zipped(file) ? listZip(file.bytes) : [{ name: file.name, read: () => file.bytes }]))
    .map((file) => ({ ...file, name: file.name.replaceAll('\\', '/').replace(/^(\.?\/)+/, '') }))
    .filter(({ name }) => !MAC_LITTER.test(name))

  // A file on its own is judged by what is in it.
  const models = files.length === 1 ? files : files.filter(({ name }) => MODEL_NAME.test(name))
  if (models.length === 1) return { model: models[0], files }
  if (models.length > 1)
    throw new FormatError(`There are ${models.length} models here: ${namesOf(models)}. Import one at a time.`)
  throw new FormatError(`There is no .glb or .gltf file here${files.length > 0 ? `, only ${namesOf(files)}` : ''}.`)
}

export const modelName = ({ model }: Upload): string =>
  baseName(model.name)
    .replace(/(\.(glb|gltf))+$/i, '')
    .normalize('NFC') || 'Model'

const namesOf = (files: ZipFile[]): string => listed(files.map(({ name }) => name))

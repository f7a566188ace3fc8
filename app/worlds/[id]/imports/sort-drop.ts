import { WORK_FILE_EXTENSION } from '@/engine/draft/work-file'
import { listZip } from '@/engine/formats/zip'

const IMAGE = /\.(png|jpe?g|webp)$/i
const MODEL = /\.(glb|gltf)$/i
/** These come with pictures or models of their own. */
const MAP = /\.(tm[xj]|ya?ml)$/i
const HEIGHTS = /height|elevation|terrarium|terrain.?rgb/i
const PNG_DEPTH_AT = 24

/** Which dialog suits what was dropped. */
export async function sortDrop(files: File[]): Promise<'ground' | 'model' | 'import' | 'bringIn'> {
  if (files[0]?.name.toLowerCase().endsWith(WORK_FILE_EXTENSION)) return 'bringIn'
  const names = (await Promise.all(files.map(namesIn))).flat()
  if (names.some((name) => MODEL.test(name)) && !names.some((name) => MAP.test(name))) return 'model'
  if (!files.every(({ name }) => IMAGE.test(name))) return 'import'
  // A texture is seldom 16-bit grey, and a heightmap mostly is.
  const [depth, colourType] = new Uint8Array(await files[0].slice(PNG_DEPTH_AT, PNG_DEPTH_AT + 2).arrayBuffer())
  const isHeights = (depth === 16 && colourType === 0) || HEIGHTS.test(names[0])
  return files.length === 1 && /\.png$/i.test(names[0]) && isHeights ? 'import' : 'ground'
}

async function namesIn(file: File): Promise<string[]> {
  if (!/\.zip$/i.test(file.name)) return [file.name]
  try {
    return listZip(new Uint8Array(await file.arrayBuffer())).map(({ name }) => name)
  } catch {
    // The import says what is wrong with it.
    return [file.name]
  }
}

import { FormatError } from '../../world/binary'
import { checkBytes, MAX_JSON_BYTES } from './limits'
import { damaged, quoted } from './messages'

const GLB = { magic: 0x46546c67, json: 0x4e4f534a, binary: 0x004e4942 }

export const OLD_VERSION = 'This model is not glTF 2.0. Export it again as glTF 2.0.'

interface Container {
  json: unknown
  binary?: Uint8Array
}

/** Opens a .glb or a .gltf, whichever the bytes are. */
export function openContainer(name: string, bytes: Uint8Array): Container {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  if (bytes.length < 4 || view.getUint32(0, true) !== GLB.magic) return { json: parseJson(name, bytes) }
  const length = bytes.length < 12 ? Infinity : view.getUint32(8, true)
  if (length > bytes.length) throw damaged(`${quoted(name)} is cut short`)
  if (view.getUint32(4, true) !== 2) throw new FormatError(OLD_VERSION)

  let json: Uint8Array | undefined
  let binary: Uint8Array | undefined
  for (let at = 12; at + 8 <= length && !(json && binary);) {
    const end = at + 8 + view.getUint32(at, true)
    if (end > bytes.length) throw damaged(`${quoted(name)} is cut short`)
    const type = view.getUint32(at + 4, true)
    if (type === GLB.json) json ??= bytes.subarray(at + 8, end)
    if (type === GLB.binary) binary ??= bytes.subarray(at + 8, end)
    at = end
  }
  if (!json) throw damaged(`${quoted(name)} has no JSON chunk`)
  return { json: parseJson(name, json), binary }
}

function parseJson(name: string, bytes: Uint8Array): unknown {
  checkBytes(bytes.length, MAX_JSON_BYTES, 'JSON')
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes).trimStart()
  if (!text.startsWith('{'))
    throw new FormatError(`${quoted(name)} is ${text ? 'not a glTF model' : 'empty'}. Export it as .glb or .gltf.`)
  try {
    // Some exporters pad with zeros in place of spaces.
    let end = text.length
    while (text[end - 1] === '\0') end--
    return JSON.parse(text.slice(0, end))
  } catch (cause) {
    const position = /position (\d+)/.exec((cause as Error).message)
    const where = position ? ` at line ${text.slice(0, Number(position[1])).split('\n').length}` : ''
    throw damaged(`the JSON of ${quoted(name)} is cut short or malformed${where}`, cause)
  }
}

/** By the byte-order mark, or else by the zero byte that an ASCII first character has in UTF-16. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xfe || first === 0) return 'utf-16be'
  return first === 0xff || second === 0 ? 'utf-16le' : 'utf-8'
}

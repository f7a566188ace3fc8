import { Inflate } from 'fflate'
import { FormatError } from '../world/binary'

export const MAX_ZIP_ENTRIES = 10_000
export const MAX_UNZIPPED_BYTES = 512 * 2 ** 20

const SIGNATURE = { file: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, end64Locator: 0x07064b50 }
const METHOD = { stored: 0, deflated: 8 }
/** Stands in a 32-bit field whose value is in a ZIP64 record. */
const SEE_ZIP64 = 0xffffffff
/** Small, so that an entry that lies about its size is stopped within 16 MB. */
const INFLATE_STEP = 16_384
/** The upper half of code page 437, in which Windows writes names. */
const CP437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0'

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1
  return crc
})

export interface ZipFile {
  /** With forward slashes. */
  name: string
  /** Unpacks it, so files that nobody asks for cost nothing. */
  read(): Uint8Array
}

interface Entry {
  name: string
  encrypted: boolean
  method: number
  crc: number
  size: number
  packedSize: number
  offset: number
}

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8

/** fflate's own reader checks neither sizes nor checksums, so only its inflater is used. */
export function listZip(bytes: Uint8Array): ZipFile[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  const entries = explained('This zip', () => readDirectory(bytes, view))
  const total = entries.reduce((sum, { size }) => sum + size, 0)
  if (total > MAX_UNZIPPED_BYTES)
    throw new FormatError(
      `This zip unpacks to ${Math.ceil(total / 2 ** 20)} MB, and the limit is ${MAX_UNZIPPED_BYTES / 2 ** 20} MB.`,
    )
  const escape = entries.find(({ name }) => name.split('/').includes('..'))
  if (escape) throw new FormatError(`This zip holds ${JSON.stringify(escape.name)}, whose path leads outside it.`)
  return entries
    .filter(({ name }) => !name.endsWith('/'))
    .map((entry) => ({
      name: entry.name,
      read: () => explained(`${JSON.stringify(entry.name)} in the zip`, () => unpack(entry, bytes, view)),
    }))
}

function explained<T>(subject: string, read: () => T): T {
  try {
    return read()
  } catch (cause) {
    throw cause instanceof FormatError ? cause : new FormatError(`${subject} is damaged or cut short.`, { cause })
  }
}

function readDirectory(bytes: Uint8Array, view: DataView): Entry[] {
  const short = (at: number): number => view.getUint16(at, true)
  const long = (at: number): number => view.getUint32(at, true)
  const huge = (at: number): number => Number(view.getBigUint64(at, true))

  let end = bytes.length - 22
  while (long(end) !== SIGNATURE.end) if (--end < bytes.length - 22 - 0xffff) throw new Error('no directory')
  const end64 = end >= 20 && long(end - 20) === SIGNATURE.end64Locator ? huge(end - 12) : undefined
  const count = end64 === undefined ? short(end + 10) : huge(end64 + 32)
  if (count > MAX_ZIP_ENTRIES)
    throw new FormatError(`This zip holds ${count} files, and the limit is ${MAX_ZIP_ENTRIES}.`)

  let at = end64 === undefined ? long(end + 16) : huge(end64 + 48)
  return Array.from({ length: count }, () => {
    if (long(at) !== SIGNATURE.entry) throw new Error('no entry')
    const extras = at + 46 + short(at + 28)
    const extrasEnd = extras + short(at + 30)
    let zip64 = extras
    while (zip64 + 4 <= extrasEnd && short(zip64) !== 1) zip64 += 4 + short(zip64 + 2)
    let widened = 0
    const [size, packedSize, offset] = [24, 20, 42].map((field) =>
      long(at + field) === SEE_ZIP64 ? huge(zip64 + 4 + 8 * widened++) : long(at + field),
    )
    const name = decodeName(bytes.subarray(at + 46, extras)).replaceAll('\\', '/')
    const entry = { name, encrypted: (short(at + 8) & 1) === 1, method: short(at + 10), crc: long(at + 16) }
    at = extrasEnd + short(at + 32)
    return { ...entry, size, packedSize, offset }
  })
}

/** Many archivers write UTF-8 without setting the flag for it, so the bytes decide. */
function decodeName(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    return Array.from(bytes, (byte) => (byte < 128 ? String.fromCharCode(byte) : CP437[byte - 128])).join('')
  }
}

function unpack(entry: Entry, bytes: Uint8Array, view: DataView): Uint8Array {
  const { offset, method, size } = entry
  if (entry.encrypted) throw new FormatError('This zip needs a password. Zip the files again without one.')
  if (method !== METHOD.stored && method !== METHOD.deflated)
    throw new FormatError(`This zip uses compression method ${method}. Zip the files again with Deflate.`)
  if (view.getUint32(offset, true) !== SIGNATURE.file) throw new Error('no file')
  const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true)
  const packed = bytes.subarray(start, start + entry.packedSize)
  const unpacked = method === METHOD.stored ? packed : inflate(packed, size)
  if (unpacked.length !== size || crc32(unpacked) !== entry.crc) throw new Error('wrong checksum')
  return unpacked
}

function inflate(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size)
  let length = 0
  const inflater = new Inflate((chunk) => {
    // Throws once there is more than was declared.
    bytes.set(chunk, length)
    length += chunk.length
  })
  for (let at = 0; at < packed.length; at += INFLATE_STEP)
    inflater.push(packed.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= packed.length)
  return bytes.subarray(0, length)
}

export function crc32(bytes: Uint8Array): number {
  let crc = -1
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8)
  return ~crc >>> 0
}

import { globals } from 'geotiff'

/** The library sets room aside for as many values as a tag says that it has, before it looks for them. */
export function checkDirectory(bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const little = bytes[0] === 0x49
  const big = view.getUint16(2, little) === 43
  const long = (at: number): number => (big ? Number(view.getBigUint64(at, little)) : view.getUint32(at, little))
  const start = long(big ? 8 : 4)
  const tags = big ? long(start) : view.getUint16(start, little)
  let claimed = 0
  for (let tag = 0, at = start + (big ? 8 : 2); tag < tags; tag++, at += big ? 20 : 12)
    claimed += long(at + 4) * globals.getFieldTypeSize(view.getUint16(at + 2, little) as globals.FieldType)
  // Two tags may share their values.
  if (claimed > 2 * bytes.length) throw new Error('its tags hold more than the file')
}

import { FormatError } from '../world/binary'

function encodingOf([first, second, third, fourth]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0 && fourth === 0)) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || (first === 0 && third === 0 && second !== 0) ? 'utf-16be' : 'utf-8'
}

/** UTF-8 or UTF-16, with or without a byte-order mark. Every line end becomes a line feed. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const encoding = encodingOf(bytes)
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r+\n?/g, '\n')
  } catch {
    const [sound] = new TextDecoder(encoding).decode(bytes).split('\ufffd', 1)
    const line = sound.split(/\r+\n?|\n/).length
    throw new FormatError(`${file}, line ${line}: This is not ${encoding.toUpperCase()} text. Save the file as UTF-8.`)
  }
}

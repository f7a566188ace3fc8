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

/** Without a byte-order mark. What is UTF-8 already is neither copied nor checked. */
export function asUtf8(bytes: Uint8Array, file: string): Uint8Array {
  if (encodingOf(bytes) !== 'utf-8') return new TextEncoder().encode(decodeText(bytes, file))
  return bytes[0] === 0xef && bytes[1] === 0xbb ? bytes.subarray(3) : bytes
}

/** An error names the line, and never quotes the file. */
export function parseJson(bytes: Uint8Array, file: string): unknown {
  const text = decodeText(bytes, file)
  try {
    return JSON.parse(text)
  } catch (cause) {
    const position = /position (\d+)/.exec((cause as Error).message)?.[1]
    const line = position ? `, line ${text.slice(0, Number(position)).split('\n').length}` : ''
    throw new FormatError(`${file}${line}: This is not valid JSON, or it is cut short.`, { cause })
  }
}

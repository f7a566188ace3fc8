/** What two spellings of one file name have in common: systems differ in case and in how they compose accents. */
export const nameKey = (name: string): string => name.normalize('NFC').toLowerCase()

export const baseName = (path: string): string => path.split(/[/\\]/).at(-1)!

export const isEmbedded = (uri: string): boolean => /^data:/i.test(uri)

/** Any scheme but `file:` or a drive letter, which exporters leave in by mistake. */
export const isUrl = (uri: string): boolean => /^(?!file:)([a-z][a-z\d+.-]+:|\/\/)/i.test(uri)

/** A URI should be percent-encoded, but many are not, so "50%25.png" may mean either of two names. */
export function spellings(uri: string): string[] {
  const decoded = uri.replace(/(%[\da-f]{2})+/gi, (run) =>
    new TextDecoder().decode(Uint8Array.from(run.slice(1).split('%'), (hex) => parseInt(hex, 16))),
  )
  return [...new Set([decoded, uri])]
}

/** Follows `path` from the folder of the file `from`. Undefined if it is absolute or climbs out of the top folder. */
export function resolvePath(from: string, path: string): string | undefined {
  if (/^([/\\]|[a-z]:|file:)/i.test(path)) return undefined
  const segments = from.split('/').slice(0, -1)
  for (const segment of path.split(/[/\\]/)) {
    if (segment === '..' && segments.pop() === undefined) return undefined
    if (!['', '.', '..'].includes(segment)) segments.push(segment)
  }
  return segments.join('/')
}

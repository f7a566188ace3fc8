import { FormatError } from '../world/binary'
import { findBeside, folderOf, type Files } from './files'
import { baseName, nameKey } from './gltf/paths'

const ABSOLUTE = /^([/\\]|[a-z][a-z\d+.-]*:)/i

/** Keeps the `..` that lead above the top. */
function followed(from: string, path: string): string {
  const segments = folderOf(from).split('/').filter(Boolean)
  for (const segment of path.split(/[/\\]/))
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop()
    else if (segment !== '' && segment !== '.') segments.push(segment)
  return segments.join('/')
}

/**
 * The file that another names. Files that are dropped lose their folders, so failing that, the only one with its name
 * will do. An absolute path or an address is never followed.
 */
export async function findCompanion(files: Files, from: string, path: string): Promise<string> {
  const wanted = followed(from, path)
  const outside = ABSOLUTE.test(path) || (/^\.\.(\/|$)/.test(wanted) && !files.reachesOutside)
  const exact = outside || wanted.includes('\0') ? undefined : await findBeside(files, wanted)
  if (exact) return exact
  const namesakes = (await files.all()).filter((other) => nameKey(baseName(other)) === nameKey(baseName(path)))
  if (namesakes.length === 1) return namesakes[0]
  const fault = outside ? 'which is outside the files that were given. Put it with them.' : 'which is missing.'
  throw new FormatError(`${from} needs ${JSON.stringify(path.slice(-200))}, ${fault}`)
}

import { baseName, nameKey } from './gltf/paths'
import { listZip } from './zip'

/** A folder on disk, a zip, or files that were dropped. Paths have forward slashes. */
export interface Files {
  /** The names of the files directly in a folder, which is '' for the top. None if there is no such folder. */
  list(folder: string): Promise<string[]>
  /** The paths of the files in it and in its folders, but for hidden ones. */
  all(): Promise<string[]>
  read(path: string): Promise<Uint8Array>
  /** Set where a path may start with `../`: for a file that someone named on their own disk, and for nothing uploaded. */
  reachesOutside?: boolean
}

export interface OutputFile {
  path: string
  bytes: Uint8Array
}

export const textFile = (path: string, text: string): OutputFile => ({ path, bytes: new TextEncoder().encode(text) })

export function joinBytes(pieces: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0))
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0)
  return bytes
}

export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')))

/** A file's name without its folder or extension. */
export const stemOf = (path: string): string => baseName(path).replace(/\.[^.]*$/, '')

/** The path of a file that is there, in whatever case its name is. */
export async function findBeside(files: Files, path: string): Promise<string | undefined> {
  const [folder, name] = [folderOf(path), baseName(path)]
  const names = await files.list(folder)
  const found = names.includes(name) ? name : names.find((other) => nameKey(other) === nameKey(name))
  return found && (folder ? `${folder}/${found}` : found)
}

export function filesOf(all: { name: string; read(): Uint8Array }[]): Files {
  const byName = new Map(all.map((file) => [file.name, file]))
  return {
    async list(folder) {
      const prefix = folder && `${folder}/`
      const inside = all.filter(({ name }) => name.startsWith(prefix)).map(({ name }) => name.slice(prefix.length))
      return inside.filter((name) => !name.includes('/'))
    },
    all: async () => [...byName.keys()].filter((name) => !/(^|\/)\./.test(name)),
    read: async (path) => byName.get(path)!.read(),
  }
}

/** From inside the folders that all of it is wrapped in, and without what a Mac adds. */
export function filesInZip(bytes: Uint8Array): Files {
  let all = listZip(bytes).filter(({ name }) => !/(^|\/)(__MACOSX\/|\.DS_Store$)/.test(name))
  for (let top; (top = /^[^/]*\//.exec(all[0]?.name ?? '')?.[0]) && all.every(({ name }) => name.startsWith(top!));)
    all = all.map(({ name, read }) => ({ name: name.slice(top!.length), read }))
  return filesOf(all)
}

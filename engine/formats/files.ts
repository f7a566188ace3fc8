import { listZip } from './zip'

/** A folder on disk, a zip, or files that were dropped. Paths have forward slashes. */
export interface Files {
  /** The names of the files directly in a folder, which is '' for the top. None if there is no such folder. */
  list(folder: string): Promise<string[]>
  read(path: string): Promise<Uint8Array>
}

export interface OutputFile {
  path: string
  bytes: Uint8Array
}

export function filesOf(all: { name: string; read(): Uint8Array }[]): Files {
  const byName = new Map(all.map((file) => [file.name, file]))
  return {
    async list(folder) {
      const prefix = folder && `${folder}/`
      const inside = all.filter(({ name }) => name.startsWith(prefix)).map(({ name }) => name.slice(prefix.length))
      return inside.filter((name) => !name.includes('/'))
    },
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

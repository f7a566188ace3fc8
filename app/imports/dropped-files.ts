const MOST_FILES = 5000

/** Each is named by its path within the drop, so that a model or a map still finds its companions in their folders. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<File[]> {
  // Entries must be taken before the first await, after which the browser empties the transfer.
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? [])
  if (!entries.some(({ isDirectory }) => isDirectory)) return [...files]

  const found: File[] = []
  for (const entry of entries) {
    if (entries.length > MOST_FILES)
      throw new Error(`That is more than ${MOST_FILES} files. Drop just what is to be imported, or a zip of it.`)
    if (entry.name.startsWith('.')) continue
    if (entry.isFile) {
      const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))
      found.push(new File([file], entry.fullPath.slice(1)))
      continue
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader()
    const readMore = (): Promise<FileSystemEntry[]> =>
      new Promise((resolve, reject) => reader.readEntries(resolve, reject))
    for (let more; (more = await readMore()).length > 0;) entries.push(...more)
  }
  return found
}

/** Has the browser download it. */
export function saveFile(file: Blob, name: string): void {
  const href = URL.createObjectURL(file)
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}

/** For a file's name. Swedish writes the local time as ISO 8601 does, so the names sort. */
export const fileTime = (): string => new Date().toLocaleString('sv').replace(/[ :]/g, '-')

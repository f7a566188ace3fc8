import { zipSync, type Zippable } from 'fflate'
import type { OutputFile } from './files'

/** The earliest date that a zip can hold, in every time zone. With it the same files give the same zip. */
const UNDATED = new Date(1980, 0, 2)

export async function zipFiles(files: AsyncIterable<OutputFile> | OutputFile[]): Promise<Uint8Array> {
  const entries: Zippable = {}
  for await (const { path, bytes } of files) entries[path] = bytes
  return zipSync(entries, { level: 1, mtime: UNDATED })
}

import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { z } from 'zod'
import { decodeText } from '../../engine/formats/text'
import { HASH_PATTERN } from '../../engine/world/blobs'
import { cannotRead, OperatorError } from '../operator-error'
import { replaceFile } from './replace-files'

export const LINK_FILE = 'studio.json'
const LINK_FORMAT = 1

const linkSchema = z.object({ world: z.string(), draft: z.string(), base: z.string().regex(HASH_PATTERN) })

/** What a folder was pulled from. It has no address, so that a file from someone else cannot send a token elsewhere. */
export type FolderLink = z.infer<typeof linkSchema>

export async function readLink(folder: string): Promise<FolderLink | undefined> {
  const path = join(folder, LINK_FILE)
  const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) =>
    error.code === 'ENOENT' ? undefined : cannotRead(path)(error),
  )
  if (!bytes) return undefined
  const text = decodeText(bytes, path)
  const stored = (await new Response(text).json().catch(() => undefined)) as { format?: number } | undefined
  if (Number(stored?.format) > LINK_FORMAT) throw new OperatorError(`${path} is from a newer Worldloom.`)
  const { data } = linkSchema.safeParse(stored)
  if (!data)
    throw new OperatorError(`${path} is damaged. After a conflict in git, take the side that was pulled first.`)
  return data
}

export function writeLink(folder: string, { world, draft, base }: FolderLink): Promise<void> {
  const text = JSON.stringify({ format: LINK_FORMAT, world, draft, base }, null, 2)
  return replaceFile(join(folder, LINK_FILE), new TextEncoder().encode(`${text}\n`))
}

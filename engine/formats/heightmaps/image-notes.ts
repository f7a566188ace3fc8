import { z } from 'zod'
import { FormatError } from '../../world/binary'
import { describeIssues } from '../../world/content'
import { findBeside, textFile, type OutputFile } from '../files'
import { parseJson } from '../text'
import type { Import } from '../world-format'
import { heightRangeSchema, rawLayoutSchema } from './options'

const NOTES_FORMAT = 1

const notesSchema = rawLayoutSchema.extend({ heightRange: heightRangeSchema })

/** What an image cannot say of itself. It is kept beside it, under its name with `.json` added. */
export type ImageNotes = z.infer<typeof notesSchema>

export const notesFile = (image: string, notes: ImageNotes): OutputFile =>
  textFile(`${image}.json`, `${JSON.stringify({ worldloomHeightmap: NOTES_FORMAT, ...notes }, null, 2)}\n`)

export async function readNotes({ files, main }: Import): Promise<Partial<ImageNotes>> {
  const path = await findBeside(files, `${main}.json`)
  if (!path) return {}
  const json = parseJson(await files.read(path), path)
  const format = (json as { worldloomHeightmap?: unknown } | null)?.worldloomHeightmap
  // Other programs leave files of that name too.
  if (format === undefined) return {}
  if (Number(format) !== NOTES_FORMAT)
    throw new FormatError(`${path} is in format ${String(format)}, and this Worldloom reads up to ${NOTES_FORMAT}.`)
  const { data, error } = notesSchema.safeParse(json)
  if (error) throw new FormatError(`${path}: ${describeIssues(error)}.`)
  return data
}

import type { Context } from 'hono'
import { z } from 'zod'
import { filesOf, type Files, type OutputFile } from '../../engine/formats/files'
import { describeIssues } from '../../engine/world/content'
import { HttpError } from '../http-error'

export const MAX_IMPORT_BYTES = 256 * 2 ** 20

export interface ImportUpload {
  files: OutputFile[]
  options: Record<string, unknown>
  /** What its progress is asked for by. */
  job: string
}

export function parseJsonField<Value>(name: string, schema: z.ZodType<Value>, text: unknown): Value {
  let value: unknown
  try {
    value = JSON.parse(String(text ?? '{}'))
  } catch {
    throw new HttpError(400, `“${name}” is not JSON.`)
  }
  const { data, error } = schema.safeParse(value)
  if (error) throw new HttpError(400, `${name}: ${describeIssues(error)}.`)
  return data
}

export const optionsField = z.record(z.string(), z.unknown())

export async function readUpload(http: Context, job: string): Promise<{ upload: ImportUpload; form: FormData }> {
  const form = await http.req.formData().catch(() => undefined)
  const sent = form?.getAll('files').filter((value) => typeof value !== 'string') ?? []
  if (!form || sent.length === 0)
    throw new HttpError(400, 'Send a file and its companions as form data, each under “files”.')
  const climbing = sent.find(({ name }) => /(^|[\\/])\.\.([\\/]|$)/.test(name))
  if (climbing) throw new HttpError(400, `The path ${climbing.name} leads out of the folder.`)
  const files = await Promise.all(
    sent.map(async (file) => ({ path: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
  )
  return { form, upload: { files, job, options: parseJsonField('options', optionsField, form.get('options')) } }
}

/** From inside the folder that was dropped, if one was. A lone file is the world, whatever it looks like. */
export function sourceOf({ files, options }: ImportUpload): {
  files: Files
  main?: string
  options: ImportUpload['options']
} {
  const [top] = /^[^/]*\//.exec(files[0].path) ?? ['']
  const skipped = files.every(({ path }) => path.startsWith(top)) ? top.length : 0
  const all = files.map(({ path, bytes }) => ({ name: path.slice(skipped), read: () => bytes }))
  return { files: filesOf(all), main: all.length === 1 ? all[0].name : undefined, options }
}

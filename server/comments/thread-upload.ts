import { z } from 'zod'
import { anchorSchema } from '../../engine/comments/anchor'
import { MAX_COMMENT_LENGTH } from '../../engine/comments/limits'
import { describeIssues } from '../../engine/world/content'
import { orbitSchema } from '../../engine/world/orbit'
import { textField } from '../api/fields'
import { HttpError } from '../http-error'

const MB = 2 ** 20
export const MAX_SCREENSHOT_BYTES = 4 * MB
const MAX_THREAD_JSON = MB
/** A recording, a screenshot and the rest. */
export const MAX_THREAD_UPLOAD = 21 * MB

export const commentSchema = z.object({
  /** Chosen by the sender, so that sending again after a lost answer says nothing twice. */
  id: z
    .string()
    .regex(/^[a-z0-9]{12,40}$/, 'takes 12 to 40 small letters and digits')
    .optional(),
  text: textField(MAX_COMMENT_LENGTH).min(1, 'may not be empty'),
})

const newThreadSchema = commentSchema.extend({
  /** A ref. The main draft, unless it is given. */
  on: textField(100).optional(),
  anchor: anchorSchema,
  camera: orbitSchema.optional(),
  /** The recording's end, unless it is given. */
  tick: z.int().min(0).optional(),
})

export type NewThread = z.infer<typeof newThreadSchema> & { screenshot?: Uint8Array; recording?: Uint8Array }

function parseThread(json: string): NewThread {
  if (json.length > MAX_THREAD_JSON) throw new HttpError(413, 'A thread’s JSON may be 1 MB at most.')
  let value: unknown
  try {
    value = JSON.parse(json)
  } catch (error) {
    throw new HttpError(400, `The thread is not JSON: ${(error as Error).message}.`)
  }
  const { data, error } = newThreadSchema.safeParse(value)
  if (error) throw new HttpError(400, `${describeIssues(error)}.`)
  return data
}

/** JSON, or form data with that JSON under `thread`, and files under `screenshot` and `recording`. */
export async function readThreadUpload(request: Request): Promise<NewThread> {
  if (!request.headers.get('content-type')?.startsWith('multipart/')) return parseThread(await request.text())
  const form = await request.formData().catch(() => undefined)
  const json = form?.get('thread')
  if (!form || typeof json !== 'string') throw new HttpError(400, 'The form needs the thread’s JSON under “thread”.')
  async function file(name: string): Promise<Uint8Array | undefined> {
    const value = form!.get(name)
    if (typeof value === 'string') throw new HttpError(400, `“${name}” must be a file.`)
    return value ? new Uint8Array(await value.arrayBuffer()) : undefined
  }
  const screenshot = await file('screenshot')
  if (screenshot && screenshot.length > MAX_SCREENSHOT_BYTES)
    throw new HttpError(413, `A screenshot may be ${MAX_SCREENSHOT_BYTES / MB} MB at most.`)
  return { ...parseThread(json), screenshot, recording: await file('recording') }
}

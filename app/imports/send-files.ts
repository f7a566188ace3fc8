import { ApiError } from '@/engine/client/studio'
import { randomId } from '@/engine/world/ids'
import type { ImportProgress } from '@/server/api/types'
import { studio } from '../data/studio'

const POLL_MS = 400
const MAX_MEGABYTES = 256

export interface Sending {
  /** Under `/api/v1`. */
  path: string
  query?: Record<string, string>
  files: File[]
  /** Each goes as JSON. */
  fields: Record<string, object>
  onProgress(progress: ImportProgress): void
}

/** By XMLHttpRequest, since `fetch` does not say how much has been sent. */
export async function sendFiles<Answer>({ path, query, files, fields, onProgress }: Sending): Promise<Answer> {
  if (files.reduce((sum, { size }) => sum + size, 0) > MAX_MEGABYTES * 2 ** 20)
    throw new Error(`An import may be ${MAX_MEGABYTES} MB at most. A zip of the files may fit.`)
  const form = new FormData()
  for (const file of files) form.append('files', file, file.name)
  for (const [name, value] of Object.entries(fields)) form.append(name, JSON.stringify(value))

  const [request, job] = [new XMLHttpRequest(), randomId()]
  let polling: ReturnType<typeof setInterval> | undefined
  // If the studio is out of reach, the request itself says so.
  const poll = (): void =>
    void studio.json<ImportProgress>('GET', `/imports/${job}/progress`).then(
      (progress) => polling && onProgress(progress),
      () => undefined,
    )
  request.upload.onprogress = ({ loaded, total }) => onProgress({ stage: 'Sending the files', share: loaded / total })
  request.upload.onload = () => (polling = setInterval(poll, POLL_MS))
  request.responseType = 'json'
  request.open('POST', `/api/v1${path}?${new URLSearchParams({ ...query, job })}`)
  await new Promise((resolve) => {
    request.onloadend = resolve
    request.send(form)
  })
  clearInterval(polling)
  polling = undefined
  const { status } = request
  if (status === 0) throw new Error('The studio cannot be reached, or a file has changed since it was chosen.')
  if (status >= 300)
    throw new ApiError(
      status,
      (request.response as { detail?: string } | null)?.detail ?? `The studio answered ${status}.`,
    )
  return request.response as Answer
}

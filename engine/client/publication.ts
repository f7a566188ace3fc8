import { ApiError, type Studio } from './studio'

export type PublishStep = 'queued' | 'checking' | 'building'

export interface PublishProgress {
  step: PublishStep
  /** From 0 to 1, of that step. */
  progress: number
}

export type PublicationInfo = { id: string; author: string; channel: string | null } & (
  | ({ state: 'waiting' } & PublishProgress)
  | { state: 'done'; version: number; hash: string }
  | { state: 'failed'; status: number; error: string; problems?: object[] }
)

const RETRY_MS = 1000
const MOST_SILENCES = 60

export const STEP_NAMES: Record<PublishStep, string> = {
  queued: 'Waiting its turn',
  checking: 'Checking for problems',
  building: 'Building',
}

/** Publishes, and follows the job to its end, through a restart of the studio too. */
export async function publishWithProgress(
  studio: Studio,
  world: string,
  request: object,
  report: (progress: PublishProgress) => void,
): Promise<{ version: number; hash: string }> {
  const path = `/worlds/${encodeURIComponent(world)}/publications`
  let now = await studio.json<PublicationInfo>('POST', path, request)
  for (let silences = 0; now.state === 'waiting';) {
    report(now)
    try {
      now = await studio.json<PublicationInfo>('GET', `${path}/${now.id}`)
      silences = 0
    } catch (cause) {
      if (cause instanceof ApiError && cause.final) throw cause
      if (++silences >= MOST_SILENCES)
        throw new Error('The studio has stopped answering. It will finish this release when it is back.', { cause })
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS))
    }
  }
  if (now.state === 'failed') throw new ApiError(now.status, now.error)
  return { version: now.version, hash: now.hash }
}

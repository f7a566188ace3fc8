import type { ThreadSummary } from '@/server/api/types'

/** The editor on the world as it was when the thread was begun, with the thread open or its recording playing. */
export const addressAsItWas = (worldId: string, { id }: ThreadSummary, watch = false): string =>
  `/worlds/${worldId}?at=thread:${id}&${watch ? 'watch' : 'thread'}=${id}`

/** The editor on the thread's draft, with the thread open. */
export function addressOf(worldId: string, thread: ThreadSummary): string {
  if (thread.draftDeleted) return addressAsItWas(worldId, thread)
  return `/worlds/${worldId}?${thread.draftId === worldId ? '' : `draft=${thread.draftId}&`}thread=${thread.id}`
}

import type { Person } from '../../engine/comments/mentions'
import type { Prisma } from '../database/generated/client'
import { HttpError } from '../http-error'

/** Whoever reads or writes comments in a world. They need no account. */
export interface Commenter extends Person {
  worldId: string
  /** May delete what others wrote. */
  moderates?: boolean
  /** For someone outside the team, who has only their own threads on this checkpoint, and can mention nobody. */
  onlyCheckpoint?: string
}

export const threadsSeenBy = ({ id, worldId, onlyCheckpoint }: Commenter): Prisma.ThreadWhereInput => ({
  worldId,
  ...(onlyCheckpoint !== undefined && { checkpointId: onlyCheckpoint, authorId: id }),
})

/** What the news calls a guest's own threads, which are all that they hear of. */
export const guestLine = (guestId: string): string => `guest/${guestId}`

export const noSuchThread = (): HttpError => new HttpError(404, 'This thread has been deleted, or never existed.')

import type { Anchor } from '../../engine/comments/anchor'
import type { Person } from '../../engine/comments/mentions'
import type { Orbit } from '../../engine/world/orbit'

export interface CommentInfo {
  id: string
  author: Person
  text: string
  mentions: Person[]
  createdAt: string
  editedAt: string | null
}

export interface ThreadSummary {
  id: string
  /** The draft that it was made on, or that its checkpoint came from. */
  draftId: string
  draftName: string
  draftDeleted: boolean
  checkpointId: string | null
  /** The hash of the world as it then was. The ref `thread:<id>` opens it. */
  snapshot: string
  anchor: Anchor
  camera: Orbit
  hasScreenshot: boolean
  /** With a recording, the tick of it at which the thread was begun. */
  tick: number | null
  author: Person
  resolved: { by: string; at: string } | null
  createdAt: string
  activeAt: string
  first: CommentInfo
  replies: number
  /** The asker has an unread item about it in their inbox. */
  unread: boolean
}

export interface ThreadInfo extends ThreadSummary {
  comments: CommentInfo[]
}

export interface ThreadPage {
  /** The most lately active first. */
  threads: ThreadSummary[]
  total: number
}

export interface InboxItemInfo {
  id: string
  world: { id: string; name: string }
  by: Person
  /** What they did, to follow their name. */
  text: string
  /** The start of the comment that it is about. */
  quote: string | null
  link: string
  createdAt: string
  read: boolean
}

export interface InboxInfo {
  /** The newest first. */
  items: InboxItemInfo[]
  total: number
  unread: number
}

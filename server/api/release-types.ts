export interface ReleaseInfo {
  version: number
  hash: string
  notes: string
  author: string
  createdAt: string
  channels: string[]
  /** Who approves of its exact content now, and in which review. */
  approvals: { id: string; name: string; review: number }[]
  /** The ref of a checkpoint of its exact content, of which a review can be asked. */
  checkpoint: string | null
  /** Of its whole build, in bytes. In a list, this and `changes` are null until the release has been asked for alone. */
  size: number | null
  /** From the release before, in one line. */
  changes: string | null
}

export interface ChannelInfo {
  name: string
  version: number
  hash: string
}

export interface ScheduleInfo {
  id: string
  channel: string
  version: number
  at: string
  /** For how many seconds one server tries it first. */
  canary: number | null
  author: string
  /** Why it did not happen, once its time has come. */
  error: string | null
}

export interface ChannelStatus {
  name: string
  version: number | null
  /** Where a rollback would take it. */
  previous: number | null
  /** How many a release needs to be put on it. */
  approvals: number
  public: boolean
  /** Whether one server is trying its release before the others. */
  trying: boolean
  schedules: ScheduleInfo[]
}

export type { PublicationInfo, PublishStep } from '../../engine/client/publication'

export interface ApprovedCheckpoint {
  ref: string
  /** Of its exact content, which a draft may hold too. */
  hash: string
  review: number
  title: string
  approvals: number
}

export type AuditAction =
  | 'release.published'
  | 'release.failed'
  | 'channel.promoted'
  | 'channel.rolled_back'
  | 'channel.refused'
  | 'channel.protected'
  | 'channel.unprotected'
  | 'channel.opened'
  | 'channel.closed'
  | 'schedule.created'
  | 'schedule.cancelled'
  | 'schedule.failed'
  | 'rollout.passed'
  | 'rollout.stopped'
  | 'webhook.created'
  | 'webhook.deleted'
  | 'member.joined'
  | 'member.changed'
  | 'member.removed'
  | 'invitation.created'
  | 'invitation.withdrawn'
  | 'token.created'
  | 'token.revoked'
  | 'server_key.created'
  | 'server_key.revoked'
  | 'review.approved'
  | 'review.changes_requested'
  | 'world.deleted'
  | 'world.restored'

export interface AuditInfo {
  /** Counts from 1 in each world, with no gaps. */
  number: number
  action: AuditAction
  /** Null if the studio did it by itself. */
  actor: { id: string; name: string } | null
  /** Follows the actor's name, such as `put release 3 on live`. */
  text: string
  channel: string | null
  version: number | null
  at: string
}

export interface DeliveryInfo {
  id: string
  action: string
  state: 'waiting' | 'delivered' | 'failed'
  tries: number
  /** Of the last try. */
  outcome: string | null
  createdAt: string
}

export interface WebhookInfo {
  id: string
  url: string
  /** Empty for all of them. */
  actions: AuditAction[]
  /** The latest, newest first. */
  deliveries: DeliveryInfo[]
}

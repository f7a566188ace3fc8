import { z } from 'zod'
import type { AuditAction, AuditInfo } from '../api/types'
import type { AuditEntry } from '../database/generated/client'

export const auditActionField = z.enum([
  'release.published',
  'release.failed',
  'channel.promoted',
  'channel.rolled_back',
  'channel.refused',
  'channel.protected',
  'channel.unprotected',
  'channel.opened',
  'channel.closed',
  'schedule.created',
  'schedule.cancelled',
  'schedule.failed',
  'rollout.passed',
  'rollout.stopped',
  'webhook.created',
  'webhook.deleted',
  'member.joined',
  'member.changed',
  'member.removed',
  'invitation.created',
  'invitation.withdrawn',
  'token.created',
  'token.revoked',
  'server_key.created',
  'server_key.revoked',
  'review.approved',
  'review.changes_requested',
  'world.deleted',
  'world.restored',
] satisfies AuditAction[])

export interface Actor {
  id: string
  name: string
}

export interface AuditNote {
  action: AuditAction
  /** Nobody, for what the studio does by itself. */
  by?: Actor
  text: string
  channel?: string | null
  version?: number
}

export function auditInfo({ number, action, actorId, actorName, text, channel, version, at }: AuditEntry): AuditInfo {
  const actor = actorId === null ? null : { id: actorId, name: actorName! }
  return { number, action: action as AuditAction, actor, text, channel, version, at: at.toISOString() }
}

import type { Queries } from '../database/database'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { callWebhooks } from '../webhooks/deliveries'
import { auditInfo, type AuditNote } from './audit'

/** A transaction on one world's releases and channels. A change, its audit entry and its webhook calls commit together. */
export interface Ledger {
  services: Services
  tx: Queries
  worldId: string
  /** The channels whose servers must be told, once it has committed. */
  moved: Set<string>
}

/** Undoes its transaction, and is then entered in the audit log. */
export class Refusal extends HttpError {
  constructor(
    message: string,
    readonly note: AuditNote,
  ) {
    super(409, message)
  }
}

/** One at a time for each world, so that no move can slip between another's check and its commit. */
export async function inLedger<T>(
  services: Services,
  worldId: string,
  work: (ledger: Ledger) => Promise<T>,
): Promise<T> {
  const { db, channels, jobs, news } = services
  const moved = new Set<string>()
  try {
    const result = await db.$transaction(async (tx) => {
      await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`releases ${worldId}`}, 0))`
      return work({ services, tx, worldId, moved })
    })
    for (const name of moved) channels.moved.emit({ worldId, name })
    news.announce(worldId, 'releases')
    jobs.wake()
    return result
  } catch (error) {
    if (error instanceof Refusal) await inLedger(services, worldId, (ledger) => audit(ledger, error.note))
    throw error
  }
}

export async function audit(ledger: Ledger, { by, ...note }: AuditNote): Promise<void> {
  const { tx, worldId } = ledger
  const last = await tx.auditEntry.findFirst({ where: { worldId }, orderBy: { number: 'desc' } })
  const entry = await tx.auditEntry.create({
    data: { ...note, worldId, number: (last?.number ?? 0) + 1, actorId: by?.id, actorName: by?.name, at: new Date() },
  })
  await callWebhooks(ledger, auditInfo(entry))
}

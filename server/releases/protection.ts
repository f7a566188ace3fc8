import type { Hash } from '../../engine/world/blobs'
import { approvalsOf } from '../reviews/approvals'
import type { Actor } from './audit'
import { audit, Refusal, type Ledger } from './ledger'

export const MOST_APPROVALS = 20

const inWords = (count: number): string => `${count} approval${count === 1 ? '' : 's'}`

/** With none, the channel takes any release. */
export async function protect(ledger: Ledger, channel: string, approvals: number, by: Actor): Promise<void> {
  const { tx, worldId } = ledger
  const where = { worldId, channel }
  if (((await tx.protection.findFirst({ where }))?.approvals ?? 0) === approvals) return
  await tx.protection.deleteMany({ where })
  if (approvals === 0)
    return audit(ledger, { action: 'channel.unprotected', by, channel, text: `lifted the protection of ${channel}` })
  await tx.protection.create({ data: { ...where, approvals } })
  const text = `protected ${channel}: a release needs ${inWords(approvals)}`
  await audit(ledger, { action: 'channel.protected', by, channel, text })
}

/** Approvals are counted as they stand now, since one can be taken back. With no version, it is not a release yet. */
export async function requireApprovals(
  { tx, worldId }: Ledger,
  channel: string,
  { snapshot, version }: { snapshot: Hash; version?: number },
  by: Actor,
): Promise<void> {
  const protection = await tx.protection.findFirst({ where: { worldId, channel } })
  if (!protection) return
  const { length: given } = await approvalsOf(tx, worldId, snapshot)
  if (given >= protection.approvals) return
  const shortfall = `it takes ${inWords(protection.approvals)}, and ${version ? `release ${version}` : 'this content'} has ${given || 'none'}`
  throw new Refusal(`“${channel}” is protected: ${shortfall}.`, {
    action: 'channel.refused',
    by,
    channel,
    version,
    text: `could not ${version ? 'move' : 'publish to'} ${channel}: ${shortfall}`,
  })
}

import { counted } from '@/app/data/format'
import type { SyncStatus } from '@/engine/client/draft-session'

export function explainSaving(status: SyncStatus, keepsLocalCopy: boolean): string {
  if (status.state === 'saved') return 'All your edits are in the studio’s database.'
  if (status.state === 'saving') return `${counted(status.unsaved, 'edit')} on the way.`
  if (status.state === 'refused') return status.reason
  if (!keepsLocalCopy || status.storageError)
    return 'This browser cannot store your edits. Keep the tab open until the studio is back.'
  return 'Keep working. Your edits are kept in this browser, and sent when the studio is back.'
}

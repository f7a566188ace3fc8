import { CloudAlert, CloudCheck, CloudOff, CloudUpload } from 'lucide-react'
import type { ReactNode } from 'react'
import { counted } from '@/app/data/format'
import { useSignals } from '@/app/data/use-signals'
import { Tip } from '@/app/ui/tip'
import type { SyncStatus } from '@/engine/client/draft-session'
import type { Editor } from '../editor/editor'

const LOOKS = {
  saved: { label: 'Saved', Icon: CloudCheck, colour: 'text-good' },
  saving: { label: 'Saving', Icon: CloudUpload, colour: 'text-muted' },
  offline: { label: 'Offline', Icon: CloudOff, colour: 'text-accent' },
  refused: { label: 'Refused', Icon: CloudAlert, colour: 'text-bad' },
}

function explain(status: SyncStatus, keepsLocalCopy: boolean): string {
  if (status.state === 'saved') return 'All your edits are in the studio’s database.'
  if (status.state === 'saving') return `${counted(status.unsaved, 'edit')} on the way.`
  if (status.state === 'refused') return status.reason
  if (!keepsLocalCopy || status.storageError)
    return 'This browser cannot store your edits. Keep the tab open until the studio is back.'
  return 'Keep working. Your edits are kept in this browser, and sent when the studio is back.'
}

export function SaveStatus({ editor: { session, keepsLocalCopy } }: { editor: Editor }): ReactNode {
  useSignals(session.changed)
  const { status } = session
  const { label, Icon, colour } = LOOKS[status.state]
  return (
    <Tip text={explain(status, keepsLocalCopy)}>
      <span
        role="status"
        aria-label="Save status"
        tabIndex={0}
        className={`flex w-20 shrink-0 items-center gap-1.5 rounded font-medium ${colour}`}
      >
        <Icon size={16} className="shrink-0" />
        {label}
      </span>
    </Tip>
  )
}

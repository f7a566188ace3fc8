import { CloudAlert, CloudCheck, CloudOff, CloudUpload, RefreshCw } from 'lucide-react'
import type { ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { Tip } from '@/app/ui/tip'
import type { Editor } from '../editor/editor'
import { explainSaving } from '../editor/explain-saving'

const LOOKS = {
  saved: { label: 'Saved', Icon: CloudCheck, colour: 'text-good' },
  saving: { label: 'Saving', Icon: CloudUpload, colour: 'text-muted' },
  offline: { label: 'Offline', Icon: CloudOff, colour: 'text-accent' },
  outdated: { label: 'Reload', Icon: RefreshCw, colour: 'text-accent' },
  refused: { label: 'Refused', Icon: CloudAlert, colour: 'text-bad' },
}

export function SaveStatus({ editor }: { editor: Editor }): ReactNode {
  const { session } = editor
  useSignals(session.changed)
  const { status } = session
  const { label, Icon, colour } = LOOKS[status.state]
  return (
    <Tip text={explainSaving(editor)}>
      <span
        role="status"
        aria-label="Save status"
        tabIndex={0}
        className={`flex shrink-0 max-sm:px-1 sm:w-20 items-center gap-1.5 rounded font-medium ${colour}`}
      >
        <Icon size={16} className="shrink-0" />
        <span className="max-sm:sr-only">{label}</span>
      </span>
    </Tip>
  )
}

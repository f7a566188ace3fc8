import { Download } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { counted } from '@/app/data/format'
import { messageOf } from '@/app/data/studio'
import { useSignals } from '@/app/data/use-signals'
import { Button, buttonClass } from '@/app/ui/button'
import { toast } from '@/app/ui/toasts'
import type { Rewound } from '@/engine/client/new-epoch'
import type { Editor } from '../editor/editor'
import { explainKeeping } from '../editor/explain-saving'
import { exportWork } from './work-actions'

function Banner({
  title,
  text,
  calm,
  children,
}: {
  title: string
  text: string
  calm?: boolean
  children: ReactNode
}): ReactNode {
  return (
    <div
      role="alert"
      className={`absolute top-2.5 right-16 left-16 mx-auto grid max-w-lg gap-3 floating p-3 ${calm ? 'border-accent/60' : 'border-bad/60'}`}
    >
      <p className="wrap-anywhere">
        <strong className={`block font-semibold ${calm ? 'text-accent' : 'text-bad'}`}>{title}</strong>
        {text}
      </p>
      <div className="flex flex-wrap gap-2 empty:hidden">{children}</div>
    </div>
  )
}

export function ExportWorkButton({ editor }: { editor: Editor }): ReactNode {
  return (
    editor.session.unsavedEdits.length > 0 && (
      <Button icon={Download} onClick={() => exportWork(editor)}>
        Export unsaved work
      </Button>
    )
  )
}

const explainRewind = ({ replayed, setAside }: Rewound): string =>
  [
    'It was restored from a backup, or recovered from damage, so work that had been saved may be gone.',
    replayed > 0 && `This browser had ${counted(replayed, 'unsaved edit')} of yours to put on top.`,
    setAside > 0 && `It has set aside ${counted(setAside, 'edit')} that would not fit.`,
  ]
    .filter(Boolean)
    .join(' ')

/** Says what stands between my edits and the studio, until I have decided what to do. */
export function SavingBanner({ editor }: { editor: Editor }): ReactNode {
  const { session, work } = editor
  useSignals(session.changed)
  const { status, rewound } = session
  const keeping = explainKeeping(editor)
  const exporting = <ExportWorkButton editor={editor} />
  if (rewound)
    return (
      <Banner calm title="This draft has gone back to an earlier state" text={explainRewind(rewound)}>
        <Button onClick={() => session.dismissRewound()}>{rewound.setAside > 0 ? 'See why' : 'Carry on'}</Button>
      </Banner>
    )
  if (status.state !== 'refused')
    return (
      session.offline &&
      work?.atRisk && (
        <Banner title="Your edits exist only in this tab" text={keeping}>
          {exporting}
        </Banner>
      )
    )
  if (!status.edits)
    return (
      <Banner
        title="The studio no longer lets you in"
        text={`${status.reason} ${session.unsavedEdits.length > 0 ? keeping : ''}`}
      >
        {exporting}
        <Button onClick={() => session.reconnect()}>Try again</Button>
        {session.signedOut ? (
          <a
            href={`/sign-in?next=${encodeURIComponent(location.pathname + location.search)}`}
            className={buttonClass()}
          >
            Sign in
          </a>
        ) : (
          <Link href="/" className={buttonClass()}>
            Your worlds
          </Link>
        )}
      </Banner>
    )
  const edits = counted(status.edits, 'edit')
  return (
    <Banner
      title={status.misfit ? `${edits} did not fit the earlier state` : `The studio refused ${edits}`}
      text={`${status.reason} ${keeping}`}
    >
      {exporting}
      <Button onClick={() => void session.retryRefused().catch((error: unknown) => toast(messageOf(error)))}>
        Try again
      </Button>
      <Button look="danger" onClick={() => session.discardRefused()}>
        Discard
      </Button>
    </Banner>
  )
}

import type { ReactNode } from 'react'
import { counted } from '@/app/data/format'
import { useSignals } from '@/app/data/use-signals'
import { Button, buttonClass } from '@/app/ui/button'
import type { Editor } from '../editor/editor'

/** Says what the studio refused and why, until the person has decided what to do. */
export function RefusalBanner({ editor: { session } }: { editor: Editor }): ReactNode {
  useSignals(session.changed)
  const { status } = session
  if (status.state !== 'refused') return null
  const { reason, edits } = status
  return (
    <div
      role="alert"
      className="absolute top-3 right-3 left-18 mx-auto flex max-w-2xl flex-wrap items-center gap-2 floating border-bad/60 p-3"
    >
      <p className="min-w-56 flex-1">
        <strong className="block font-semibold text-bad">
          {edits ? `The studio refused ${counted(edits, 'edit')}` : 'The studio no longer lets you in'}
        </strong>
        {reason}{' '}
        {edits
          ? 'What was refused is kept in this browser until you decide.'
          : 'Unsaved edits are kept in this browser.'}
      </p>
      <Button onClick={() => (edits ? session.retryRefused() : session.reconnect())}>Try again</Button>
      {edits ? (
        <Button look="danger" onClick={() => session.discardRefused()}>
          Discard
        </Button>
      ) : (
        <a href={`/sign-in?next=${location.pathname}`} className={buttonClass()}>
          Sign in
        </a>
      )}
    </div>
  )
}

import { CloudOff } from 'lucide-react'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import { messageOf, studio } from '@/app/data/studio'
import { useSignals } from '@/app/data/use-signals'
import { GeneratorLayout } from '@/app/generator/generator-layout'
import { Button } from '@/app/ui/button'
import { Dialog } from '@/app/ui/dialog'
import { Form } from '@/app/ui/form'
import { Progress } from '@/app/ui/progress'
import { LandRequests } from '@/engine/client/land-requests'
import type { Editor } from '../editor/editor'

const POLL_MS = 400

interface LandDialogProps {
  editor: Editor
  title: string
  description: string
  action: string
  /** Whether what is filled in can be asked for. */
  ready: boolean
  preview: ReactNode
  children: ReactNode
  /** Resolves with what to tell the person. */
  onSubmit(requests: LandRequests): Promise<string>
}

/** What growing and generating share: both need the studio, take a while, and go on if the dialog is closed. */
export function LandDialog({
  editor,
  title,
  description,
  action,
  ready,
  preview,
  children,
  onSubmit,
}: LandDialogProps): ReactNode {
  const { session, workbench } = editor
  useSignals(session.changed)
  const [requests] = useState(() => new LandRequests(session, studio, (notice) => workbench.tell(notice)))
  const opened = useRef(editor.dialog)
  const isOpen = (): boolean => editor.dialog === opened.current
  const close = (): void => editor.openDialog(undefined)

  async function submit(): Promise<void> {
    try {
      workbench.tell(await onSubmit(requests))
      if (isOpen()) close()
    } catch (error) {
      if (isOpen()) throw error
      workbench.tell(`“${title}” failed. ${messageOf(error)}`)
    }
  }

  return (
    <Dialog title={title} description={description} wide onClose={close}>
      <Form onSubmit={submit}>
        {({ busy, error }) => (
          <>
            <GeneratorLayout preview={preview}>
              <fieldset disabled={busy} className="contents">
                {children}
              </fieldset>
            </GeneratorLayout>
            {error}
            <div className="mt-1 flex items-center gap-2">
              <div role="status" className="flex flex-1 items-center gap-2 text-muted">
                {busy && <LandProgress requests={requests} />}
                {!busy && session.offline && (
                  <>
                    <CloudOff size={15} className="shrink-0 text-accent" />
                    <span className="text-accent">
                      You are offline. This needs the studio, so try again when it is back.
                    </span>
                  </>
                )}
              </div>
              <Button onClick={close}>{busy ? 'Keep editing' : 'Cancel'}</Button>
              <Button type="submit" look="primary" busy={busy} disabled={!ready || session.offline}>
                {action}
              </Button>
            </div>
          </>
        )}
      </Form>
    </Dialog>
  )
}

function LandProgress({ requests }: { requests: LandRequests }): ReactNode {
  const [share, setShare] = useState(0)
  useEffect(() => {
    // If the studio is out of reach, the request itself says so.
    const ask = (): void =>
      void requests.progress().then(
        (done = 0) => setShare((before) => Math.max(before, done)),
        () => undefined,
      )
    const timer = setInterval(ask, POLL_MS)
    return () => clearInterval(timer)
  }, [requests])
  return (
    <>
      Making the land…
      <Progress label="Making the land" share={share} className="w-60" />
    </>
  )
}

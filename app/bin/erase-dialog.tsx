import { useState, type ReactNode } from 'react'
import type { BinnedWorldInfo } from '@/server/api/types'
import { studio } from '../data/studio'
import { Button } from '../ui/button'
import { Dialog, DialogButtons } from '../ui/dialog'
import { Field } from '../ui/field'
import { Form } from '../ui/form'

export function EraseDialog({ world: { id, name }, onClose }: { world: BinnedWorldInfo; onClose(): void }): ReactNode {
  const [typed, setTyped] = useState('')
  const erase = (): Promise<void> =>
    studio.request('DELETE', `/bin/${id}?${new URLSearchParams({ name })}`).then(onClose)
  return (
    <Dialog
      title={`Delete “${name}” for good?`}
      description="Its drafts, history, releases, comments and saved players go with it. This cannot be undone."
      onClose={onClose}
    >
      <Form onSubmit={erase}>
        {({ busy, error }) => (
          <>
            <Field
              label="Type the world’s name"
              autoComplete="off"
              spellCheck={false}
              value={typed}
              onChange={(event) => setTyped(event.target.value)}
            />
            {error}
            <DialogButtons onCancel={onClose}>
              <Button
                type="submit"
                look="danger"
                className="border border-bad/60"
                busy={busy}
                disabled={typed.trim() !== name}
              >
                Delete for good
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}

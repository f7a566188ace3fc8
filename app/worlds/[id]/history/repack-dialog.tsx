import { useState, type ReactNode } from 'react'
import { formatNumber } from '@/app/data/format'
import { studio } from '@/app/data/studio'
import { Button } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { Form } from '@/app/ui/form'
import { toast } from '@/app/ui/toasts'
import { countWrites } from '@/engine/draft/draft-size'
import { DRAFT_LIMITS } from '@/engine/draft/limits'
import { countWritesKept } from '@/engine/draft/repack'
import type { Repacked } from '@/server/api/types'
import type { Editor } from '../editor/editor'

function Figure({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="flex justify-between gap-4">
      <dt className="text-muted">{label}</dt>
      <dd className="font-medium tabular-nums">{children}</dd>
    </div>
  )
}

export function RepackDialog({ editor }: { editor: Editor }): ReactNode {
  const { draft, info } = editor.session
  const [{ writes, kept }] = useState(() => ({ writes: countWrites(draft.doc), kept: countWritesKept(draft.doc) }))
  const close = (): void => editor.openDialog(undefined)
  async function submit(): Promise<void> {
    const { after } = await studio.json<Repacked>('POST', `/worlds/${info.world}/repacks`, { draft: info.id })
    toast(`Repacked. The draft now remembers ${formatNumber(after)} writes.`)
    close()
  }
  return (
    <Dialog
      title="Repack the draft"
      description="A draft remembers every write, also after it is overwritten. Repacking sheds those, so it opens faster and has room for more."
      onClose={close}
    >
      <Form onSubmit={submit} className="grid gap-4">
        {({ busy, error }) => (
          <>
            <dl className="grid gap-1.5 rounded-lg bg-raised/60 p-3">
              <Figure label="Writes remembered">
                {formatNumber(writes)} of {formatNumber(DRAFT_LIMITS.writes)}
              </Figure>
              <Figure label="Repacking would shed">about {formatNumber(Math.max(0, writes - kept))}</Figure>
            </dl>
            <p>
              The world, its checkpoints and unsaved edits all stay.{' '}
              <strong className="font-semibold">Everyone’s undo history in this draft ends</strong>, and a drag that is
              under way is let go.
            </p>
            {error}
            <DialogButtons onCancel={close}>
              <Button type="submit" look="primary" busy={busy}>
                Repack
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}

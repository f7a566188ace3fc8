import { RefreshCw } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { useLatest } from '@/app/data/use-latest'
import { Button } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { Form } from '@/app/ui/form'
import { hasRole } from '@/engine/world/roles'
import type { SnapshotInfo } from '@/server/api/types'
import { RoundFields } from '../request-dialog'
import { change, reviewLink } from '../review-api'
import { isOpen } from '../review-state'
import type { ReviewProps } from './card'

/** Edits send no news. They are made in another tab, so coming back to this one is the time to look. */
function onReturn(listener: () => void): () => void {
  addEventListener('focus', listener)
  return () => removeEventListener('focus', listener)
}

/** Says so if an open review's draft has moved on, and offers to update the review. */
export function UpdateNotice(props: ReviewProps): ReactNode {
  const { draft, state } = props.review
  return draft.exists && isOpen(state) && <Notice {...props} />
}

function Notice({ world, review }: ReviewProps): ReactNode {
  const { draft, number, round, snapshot } = review
  const { data: now } = useLatest<SnapshotInfo>(`/worlds/${world.id}/snapshots/draft:${draft.id}`, onReturn)
  const [updating, setUpdating] = useState(false)
  const close = (): void => setUpdating(false)
  if (!now || now.hash === snapshot) return null
  return (
    <div className="flex min-h-12 flex-wrap items-center gap-x-3 gap-y-2 rounded-xl border border-accent/40 bg-accent/8 py-2 pr-2 pl-4">
      <p className="flex-1 basis-64 wrap-anywhere">
        <span className="font-medium">
          {draft.name} has changed since round {round}.
        </span>{' '}
        <span className="text-muted">The newer edits are not part of this review.</span>
      </p>
      {hasRole(world.role, 'author') && (
        <Button icon={RefreshCw} onClick={() => setUpdating(true)}>
          Update the review…
        </Button>
      )}
      {updating && (
        <Dialog title="Update the review" description={`With ${draft.name} exactly as it is now.`} onClose={close}>
          <Form onSubmit={(values) => change('POST', `${reviewLink(world.id, number)}/rounds`, values).then(close)}>
            {({ busy, error }) => (
              <>
                <RoundFields review={review} />
                {error}
                <DialogButtons onCancel={close}>
                  <Button type="submit" look="primary" busy={busy}>
                    Update the review
                  </Button>
                </DialogButtons>
              </>
            )}
          </Form>
        </Dialog>
      )}
    </div>
  )
}

import { GitPullRequest } from 'lucide-react'
import Link from 'next/link'
import { Popover } from 'radix-ui'
import type { ReactNode } from 'react'
import { Button, buttonClass } from '@/app/ui/button'
import { PopoverPanel } from '@/app/ui/popover-panel'
import type { ReviewList } from '@/server/api/types'
import { requireSaved } from '../branches/drafts'
import type { Editor } from '../editor/editor'
import { RequestDialog } from './request-dialog'
import { REVIEW_ACTIONS, type ReviewDialog } from './review-actions'
import { useReviews } from './review-api'
import { ReviewRow } from './review-row'
import { STATES } from './review-state'

const { askForReview } = REVIEW_ACTIONS

/** In the editor's top bar. It takes the look of the open draft's review, if there is one. */
export function ReviewsButton({ editor }: { editor: Editor }): ReactNode {
  const { id, world } = editor.session.info
  const { data, error } = useReviews<ReviewList>(world, '?group=open')
  const here = editor.frozen ? undefined : data?.reviews.find(({ draft }) => draft.id === id)
  const count = data?.counts.open ?? 0
  const { label, icon: Icon, colour } = STATES[here?.state ?? 'waiting']
  const name = here ? `Reviews. This draft’s: ${label}` : `Reviews, ${count} open`
  return (
    <Popover.Root>
      <Popover.Trigger aria-label={name} title={name} className={`${buttonClass('quiet')} gap-1! px-2! max-sm:hidden`}>
        <Icon size={16} className={here && colour} />
        {count > 0 && <span className="text-xs tabular-nums">{here ? `#${here.number}` : count}</span>}
      </Popover.Trigger>
      <PopoverPanel
        aria-label="Reviews"
        align="end"
        onCloseAutoFocus={(event) => editor.dialog && event.preventDefault()}
        className="flex max-h-(--radix-popover-content-available-height) w-104 flex-col overflow-hidden"
      >
        {(error || count === 0) && (
          <p className="px-6 py-7 text-center text-muted">{error ?? 'Nothing is waiting for review.'}</p>
        )}
        <ul className="divide-y divide-line overflow-y-auto">
          {data?.reviews
            .toSorted((a, b) => Number(b === here) - Number(a === here))
            .map((review) => (
              <ReviewRow key={review.number} worldId={world} review={review} userId={editor.user.id} />
            ))}
        </ul>
        <div className="flex justify-between border-t border-line p-2">
          <Link href={`/worlds/${world}/reviews`} prefetch={false} className={buttonClass('quiet')}>
            All reviews
          </Link>
          {askForReview.allowed(editor) && (
            <Popover.Close asChild>
              <Button look="primary" icon={GitPullRequest} onClick={() => askForReview.run(editor)}>
                {here ? `Update #${here.number}…` : askForReview.label}
              </Button>
            </Popover.Close>
          )}
        </div>
      </PopoverPanel>
    </Popover.Root>
  )
}

export function EditorRequestDialog({
  editor,
  checkpoint,
}: { editor: Editor } & Omit<ReviewDialog, 'name'>): ReactNode {
  const { id, world } = editor.session.info
  return (
    <RequestDialog
      worldId={world}
      userId={editor.user.id}
      draft={checkpoint?.draft ?? id}
      checkpoint={checkpoint}
      prepare={() => requireSaved(editor)}
      onClose={() => editor.openDialog(undefined)}
    />
  )
}

import { ArrowLeft, ChevronDown, GitCompareArrows, Play, Square } from 'lucide-react'
import Link from 'next/link'
import { Popover } from 'radix-ui'
import { useEffect, useState, type ReactNode } from 'react'
import { Button, buttonClass } from '@/app/ui/button'
import { PopoverPanel } from '@/app/ui/popover-panel'
import type { ReviewInfo, ReviewList } from '@/server/api/types'
import { compare } from '../compare/compare-actions'
import { CompareBar } from '../compare/compare-bar'
import type { Editor } from '../editor/editor'
import { checkpointIdOf } from './review-actions'
import { frozenLink, noteSeen, reviewLink, useReviews } from './review-api'
import { firstBaseline, StatePill } from './review-state'
import { VerdictForm } from './verdict-form'

interface ReviewBarProps {
  editor: Editor
  /** The usual bar. */
  children: ReactNode
}

/** Takes the place of a frozen view's bar, if what is shown is a round of a review. */
export function ReviewBar({ editor, children }: ReviewBarProps): ReactNode {
  const checkpoint = checkpointIdOf(editor)
  return checkpoint ? <OfCheckpoint {...{ editor, checkpoint }}>{children}</OfCheckpoint> : children
}

function OfCheckpoint({ editor, checkpoint, children }: ReviewBarProps & { checkpoint: string }): ReactNode {
  const { data } = useReviews<ReviewList>(editor.session.info.world, `?checkpoint=${checkpoint}`)
  const number = data?.reviews.find(({ state }) => state !== 'closed')?.number
  return number ? (
    <OfReview key={number} {...{ editor, number }}>
      {children}
    </OfReview>
  ) : (
    children
  )
}

function OfReview({ editor, number, children }: ReviewBarProps & { number: number }): ReactNode {
  const { session, frozen, shown, comparison } = editor
  const { world } = session.info
  const { data: review } = useReviews<ReviewInfo>(world, `/${number}`)
  const newest = review?.snapshot === frozen!.hash
  const round = newest ? review.round : undefined
  useEffect(() => void (round && noteSeen(world, number, round)), [world, number, round])
  if (!review) return children

  const back = (
    <Link href={reviewLink(world, number)} prefetch={false} aria-label="Back to the review" className={buttonClass()}>
      <ArrowLeft size={15} /> <span className="max-lg:hidden">Back to the review</span>
    </Link>
  )
  const next = newest ? (
    !review.noVerdict && <VerdictButton editor={editor} review={review} />
  ) : (
    <Link href={frozenLink(world, review)} prefetch={false} className={buttonClass('primary')}>
      Open round {review.round}
    </Link>
  )
  if (comparison) return <CompareBar {...{ editor, comparison, back }}>{next}</CompareBar>
  const baseline = firstBaseline(review, editor.user.id)
  return (
    <section
      aria-label="What is shown"
      className="flex h-11 shrink-0 items-center gap-2 border-b border-accent/40 bg-accent/12 px-3"
    >
      {back}
      <h2 className="ml-2 truncate font-semibold">
        {review.title} <span className="font-normal text-muted">#{number}</span>
      </h2>
      <span className="flex shrink-0 max-md:hidden">
        {newest ? <StatePill state={review.state} /> : 'This is an earlier round'}
      </span>
      <Button
        className="ml-auto"
        icon={shown.playing ? Square : Play}
        onClick={() => editor.show({ playing: !shown.playing })}
      >
        {shown.playing ? 'Stop' : 'Play'}
      </Button>
      {newest && baseline && (
        <Button
          icon={GitCompareArrows}
          className="max-md:hidden"
          onClick={() => void compare(editor, baseline.ref, frozen!.ref)}
        >
          Show the changes
        </Button>
      )}
      {next}
    </section>
  )
}

function VerdictButton({
  editor: { session, user, frozen },
  review,
}: {
  editor: Editor
  review: ReviewInfo
}): ReactNode {
  const [open, setOpen] = useState(false)
  return (
    <Popover.Root open={open} onOpenChange={setOpen}>
      <Popover.Trigger className={buttonClass('primary')}>
        Your verdict <ChevronDown size={14} />
      </Popover.Trigger>
      <PopoverPanel aria-label="Your verdict" align="end" className="w-80 p-3">
        <VerdictForm
          worldId={session.info.world}
          userId={user.id}
          review={review}
          snapshot={frozen!.hash}
          onGiven={() => setOpen(false)}
        />
      </PopoverPanel>
    </Popover.Root>
  )
}

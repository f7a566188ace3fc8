import { ArrowLeft, ChevronDown, GitCompareArrows, Play, Square } from 'lucide-react'
import Link from 'next/link'
import { Popover } from 'radix-ui'
import { useEffect, useState, type ReactNode } from 'react'
import { Button, buttonClass } from '@/app/ui/button'
import type { ReviewInfo, ReviewList } from '@/server/api/types'
import { compareLink } from '../compare/links'
import type { Editor } from '../editor/editor'
import { checkpointIdOf } from './review-actions'
import { frozenLink, noteSeen, reviewLink, useReviews } from './review-api'
import { StatePill } from './review-state'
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
  const { session, frozen, shown, user } = editor
  const { world } = session.info
  const { data: review } = useReviews<ReviewInfo>(world, `/${number}`)
  const [judging, setJudging] = useState(false)
  const newest = review?.snapshot === frozen!.hash
  const round = newest ? review.round : undefined
  useEffect(() => void (round && noteSeen(world, number, round)), [world, number, round])
  if (!review) return children
  const baseline = review.baselines.at(0)
  return (
    <section
      aria-label="What is shown"
      className="flex h-11 shrink-0 items-center gap-2 border-b border-accent/40 bg-accent/12 px-3"
    >
      <Link href={reviewLink(world, number)} prefetch={false} aria-label="Back to the review" className={buttonClass()}>
        <ArrowLeft size={15} /> <span className="max-md:hidden">Back to the review</span>
      </Link>
      <h2 className="ml-2 truncate font-semibold">
        {review.title} <span className="font-normal text-muted">#{number}</span>
      </h2>
      <span className="flex max-lg:hidden">
        <StatePill state={review.state} />
      </span>
      <span className="flex-1" />
      <Button icon={shown.playing ? Square : Play} onClick={() => editor.show({ playing: !shown.playing })}>
        {shown.playing ? 'Stop' : 'Play'}
      </Button>
      {baseline && (
        <Link
          href={compareLink(world, baseline.ref, frozen!.ref)}
          prefetch={false}
          title={`Against: ${baseline.label}`}
          className={`${buttonClass()} max-md:hidden`}
        >
          <GitCompareArrows size={15} /> Show the changes
        </Link>
      )}
      {!newest && (
        <Link href={frozenLink(world, review)} prefetch={false} className={buttonClass('primary')}>
          Round {review.round} is newer
        </Link>
      )}
      {newest && !review.noVerdict && (
        <Popover.Root open={judging} onOpenChange={setJudging}>
          <Popover.Trigger className={buttonClass('primary')}>
            Your verdict <ChevronDown size={14} />
          </Popover.Trigger>
          <Popover.Portal>
            <Popover.Content
              aria-label="Your verdict"
              align="end"
              sideOffset={6}
              collisionPadding={8}
              className="z-50 w-80 animate-appear floating p-3 outline-none"
            >
              <VerdictForm
                worldId={world}
                userId={user.id}
                review={review}
                snapshot={frozen!.hash}
                onGiven={() => setJudging(false)}
              />
            </Popover.Content>
          </Popover.Portal>
        </Popover.Root>
      )}
    </section>
  )
}

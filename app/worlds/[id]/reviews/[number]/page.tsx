'use client'

import { RefreshCw } from 'lucide-react'
import { useParams } from 'next/navigation'
import { useEffect, useState, type ReactNode } from 'react'
import { Button } from '@/app/ui/button'
import { ErrorNote } from '@/app/ui/form'
import { hasRole } from '@/engine/world/roles'
import type { ReviewInfo } from '@/server/api/types'
import { ProblemsOf } from '../../problems/problems-of'
import { WorldPage } from '../../world-page'
import { noteSeen, useReviews } from '../review-api'
import { VerdictForm } from '../verdict-form'
import { Activity } from './activity'
import { Card, type ReviewProps } from './card'
import { Changes } from './changes'
import { GuestLinks } from './guest-links'
import { Heading } from './heading'
import { NextSteps } from './next-steps'
import { Reviewers } from './reviewers'
import { Threads } from './threads'
import { UpdateNotice } from './update-notice'

export default function ReviewPage(): ReactNode {
  const { number } = useParams<{ number: string }>()
  return <WorldPage>{({ world, user }) => <Loaded key={number} {...{ world, user, number }} />}</WorldPage>
}

function Loaded({ world, user, number }: Omit<ReviewProps, 'review'> & { number: string }): ReactNode {
  const { data: review, error } = useReviews<ReviewInfo>(world.id, `/${number}`)
  return (
    <div className="grid gap-5 *:min-w-0">
      {error && <ErrorNote>{error}</ErrorNote>}
      {review && <Review {...{ world, user, review }} />}
    </div>
  )
}

function Review(props: ReviewProps): ReactNode {
  const { world, user, review } = props
  const { number, title, round, noVerdict, checkpoint } = review
  // The page follows the review by itself, but nobody may approve of a round that came while they were not looking.
  const [noticed, notice] = useState(round)
  useEffect(() => noteSeen(world.id, number, noticed), [world.id, number, noticed])
  useEffect(() => void (document.title = `${title} · ${world.name} · Worldloom`), [title, world.name])
  return (
    <>
      <Heading {...props} />
      <UpdateNotice key={round} {...props} />
      <div className="grid items-start gap-5 *:min-w-0 lg:grid-cols-[1fr_19rem]">
        <div className="grid gap-5 *:min-w-0">
          <Changes key={round} {...props} />
          <Card title="Checks">
            <ProblemsOf worldId={world.id} at={checkpoint.ref} />
          </Card>
          <Threads {...props} />
          <Activity review={review} />
        </div>
        <div className="grid gap-5 *:min-w-0">
          {!noVerdict && (
            <Card title="Your verdict">
              {noticed === round ? (
                <VerdictForm worldId={world.id} userId={user.id} review={review} snapshot={checkpoint.hash} />
              ) : (
                <>
                  <p role="alert">Round {round} came while you were here. The page now shows that.</p>
                  <Button icon={RefreshCw} onClick={() => notice(round)}>
                    Go on with round {round}
                  </Button>
                </>
              )}
            </Card>
          )}
          <Reviewers {...props} />
          {hasRole(world.role, 'author') && <NextSteps {...props} />}
          {hasRole(world.role, 'author') && review.state !== 'closed' && <GuestLinks {...props} />}
        </div>
      </div>
    </>
  )
}

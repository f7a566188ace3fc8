import { GitPullRequestClosed, Pencil, Rocket, RotateCcw } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { Button, buttonClass } from '@/app/ui/button'
import { Form } from '@/app/ui/form'
import { hasRole } from '@/engine/world/roles'
import type { ReviewState } from '@/server/api/types'
import { draftLink } from '../../branches/drafts'
import { change, reviewLink } from '../review-api'
import { AfterMerge } from './after-merge'
import { Card, type ReviewProps } from './card'
import { MergeStep } from './merge-step'

const ADVICE: Record<ReviewState, string> = {
  waiting: 'Nobody has approved this round yet.',
  changes: 'Fix what was asked for, then update the review.',
  approved: 'This round is approved.',
  merged: 'This round has been merged.',
  published: 'This round has been published.',
  closed: 'This review is closed.',
}

/** For authors. What they merge or publish here is the reviewed checkpoint, whatever its draft holds by now. */
export function NextSteps({ world, review }: ReviewProps): ReactNode {
  const { state, draft, checkpoint, number, events, round } = review
  const closed = state === 'closed'
  const merged = events.findLast((event) => event.kind === 'merge' && event.round === round)
  const mergeable = draft.id !== world.id && !merged && !closed
  const publishable = hasRole(world.role, 'publisher') && !closed
  const finished = !mergeable && (state === 'merged' || state === 'published')
  return (
    <Card title="Next">
      <p className={state === 'approved' ? 'text-good' : 'text-muted'}>
        {ADVICE[state]} {state === 'approved' && !mergeable && !publishable && 'A publisher can release it.'}
      </p>
      {state === 'changes' && draft.exists && (
        <Link href={draftLink(world.id, draft.id)} prefetch={false} className={`${buttonClass('primary')} min-w-0`}>
          <Pencil size={15} className="shrink-0" /> <span className="truncate">Edit {draft.name}</span>
        </Link>
      )}
      {mergeable && <MergeStep {...{ world, review }} />}
      {merged?.into && !closed && <AfterMerge world={world} review={review} into={merged.into} />}
      {publishable && (
        <Link
          href={`/worlds/${world.id}/releases?publish=${checkpoint.ref}`}
          prefetch={false}
          className={buttonClass(state === 'approved' && !mergeable ? 'primary' : 'plain')}
        >
          <Rocket size={15} /> Publish round {round}…
        </Link>
      )}
      {!finished && (
        <Form
          className="grid gap-2"
          onSubmit={() => change('PATCH', reviewLink(world.id, number), { closed: !closed })}
        >
          {({ busy, error }) => (
            <>
              {error}
              <Button
                type="submit"
                look={closed ? 'plain' : 'quiet'}
                icon={closed ? RotateCcw : GitPullRequestClosed}
                busy={busy}
                title={closed ? undefined : 'Its guest links end too'}
              >
                {closed ? 'Reopen' : 'Close'} the review
              </Button>
            </>
          )}
        </Form>
      )}
    </Card>
  )
}

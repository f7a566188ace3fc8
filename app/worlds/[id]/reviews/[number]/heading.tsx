import { Eye, GitBranch, Pencil, Play } from 'lucide-react'
import Link from 'next/link'
import { useState, type ReactNode } from 'react'
import { withLinks } from '@/app/comments/comment-text'
import { BADGE } from '@/app/ui/badge'
import { Button, buttonClass, IconButton } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { Field } from '@/app/ui/field'
import { Form } from '@/app/ui/form'
import { TimeAgo } from '@/app/ui/time-ago'
import { hasRole } from '@/engine/world/roles'
import { draftLink } from '../../branches/drafts'
import { ProseField } from '../prose-field'
import { change, frozenLink, reviewLink } from '../review-api'
import { StatePill } from '../review-state'
import type { ReviewProps } from './card'

export function Heading({ world, review }: ReviewProps): ReactNode {
  const { title, number, state, author, draft, round, description, checkpoint } = review
  const [editing, setEditing] = useState(false)
  const frozen = frozenLink(world.id, review)
  return (
    <header className="grid gap-3 *:min-w-0">
      <div className="flex flex-wrap items-start gap-x-2 gap-y-3">
        <div className="flex min-w-0 flex-1 basis-64 items-start gap-2">
          <h2 className="min-w-0 text-xl font-semibold tracking-tight wrap-anywhere">
            {title} <span className="font-normal text-muted">#{number}</span>
          </h2>
          {hasRole(world.role, 'author') && (
            <IconButton icon={Pencil} label="Edit the title and description" onClick={() => setEditing(true)} />
          )}
        </div>
        <Link href={frozen} prefetch={false} className={buttonClass()}>
          <Eye size={15} /> Look around
        </Link>
        <Link href={`${frozen}&play`} prefetch={false} className={`${buttonClass('primary')} px-5!`}>
          <Play size={15} className="fill-current" /> Play
        </Link>
      </div>
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1.5 text-muted">
        <StatePill state={state} />
        <span>
          <span className="font-medium text-ink">{author.name}</span> asked for a review of
        </span>
        <Link href={draftLink(world.id, draft.id)} prefetch={false} className={`${BADGE} max-w-full hover:text-ink`}>
          <GitBranch size={12} className="shrink-0" />
          <span className="truncate">
            {draft.name}
            {!draft.exists && ' (deleted)'}
          </span>
        </Link>
        <span className="text-xs">
          Round {round}, <TimeAgo time={checkpoint.takenAt} />
        </span>
      </div>
      {description && <p className="max-w-3xl wrap-anywhere whitespace-pre-wrap">{withLinks(description)}</p>}
      {editing && <EditDialog {...{ world, review }} onClose={() => setEditing(false)} />}
    </header>
  )
}

function EditDialog({ world, review, onClose }: Omit<ReviewProps, 'user'> & { onClose(): void }): ReactNode {
  return (
    <Dialog title="Edit the review" description="Its guests read these too. Verdicts stand." onClose={onClose}>
      <Form onSubmit={(values) => change('PATCH', reviewLink(world.id, review.number), values).then(onClose)}>
        {({ busy, error }) => (
          <>
            <Field label="Title" name="title" required maxLength={120} autoComplete="off" defaultValue={review.title} />
            <ProseField label="Description" name="description" rows={6} defaultValue={review.description} />
            {error}
            <DialogButtons onCancel={onClose}>
              <Button type="submit" look="primary" busy={busy}>
                Save
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}

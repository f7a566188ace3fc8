import { GitPullRequest } from 'lucide-react'
import { useRouter } from 'next/navigation'
import { useState, type ReactNode } from 'react'
import { useQuery } from '@/app/data/use-query'
import { Avatar } from '@/app/ui/avatar'
import { Button } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { Choice, Field } from '@/app/ui/field'
import { ErrorNote, Form } from '@/app/ui/form'
import type { MemberInfo, ReviewInfo, ReviewList, ReviewSummary } from '@/server/api/types'
import { MAIN_DRAFT, useBranches } from '../branches/drafts'
import { ProseField } from './prose-field'
import { change, reviewLink, useReviews } from './review-api'

interface RequestDialogProps {
  worldId: string
  userId: string
  draft: string
  /** One of that draft's. Without it, the draft is frozen as it stands. */
  checkpoint?: { id: string; name: string }
  /** What is offered first, if the draft has an open review. */
  first?: 'update' | 'new'
  /** Runs before the request, and may refuse it. */
  prepare?(): Promise<void>
  onClose(): void
}

/** Asks for a review, or brings the draft's open one up to date. Then goes to its page. */
export function RequestDialog({
  worldId,
  userId,
  checkpoint,
  first = 'update',
  prepare,
  onClose,
  ...given
}: RequestDialogProps): ReactNode {
  const router = useRouter()
  const [draft, setDraft] = useState(given.draft)
  const [wanted, setWanted] = useState(first)
  const [ask, setAsk] = useState<string[]>([])
  const { branches } = useBranches(worldId)
  const { data: open, error: failure } = useReviews<ReviewList>(worldId, `?group=open&draft=${draft}`)
  const existing = open?.reviews.find((review) => review.draft.id === draft)
  const updating = wanted === 'update' ? existing : undefined

  async function submit({ title, description, note }: Record<string, string>): Promise<void> {
    await prepare?.()
    const subject = checkpoint ? { checkpoint: checkpoint.id } : { draft }
    const { number } = await (updating
      ? change<ReviewInfo>('POST', `${reviewLink(worldId, updating.number)}/rounds`, { ...subject, note })
      : change<ReviewInfo>('POST', `/worlds/${worldId}/reviews`, { ...subject, title, description, ask }))
    router.push(reviewLink(worldId, number))
  }
  const name = checkpoint?.name ?? branches?.find(({ id }) => id === draft)?.name
  return (
    <Dialog
      title="Ask for a review"
      description={
        checkpoint
          ? `Reviewers see and play the checkpoint “${checkpoint.name}”.`
          : 'Reviewers play the draft as it is now. You can go on editing.'
      }
      onClose={onClose}
    >
      {failure && <ErrorNote>{failure}</ErrorNote>}
      {open && branches && (
        <Form onSubmit={submit}>
          {({ busy, error }) => (
            <>
              {!checkpoint && branches.length > 0 && (
                <label className="grid gap-1.5 font-medium">
                  Draft
                  <select
                    className="control font-normal"
                    value={draft}
                    onChange={({ target }) => setDraft(target.value)}
                  >
                    {[{ id: worldId, name: MAIN_DRAFT }, ...branches].map(({ id, name }) => (
                      <option key={id} value={id}>
                        {name}
                      </option>
                    ))}
                  </select>
                </label>
              )}
              {existing && (
                <Choice
                  label="Review"
                  value={wanted}
                  options={[
                    ['update', `Update #${existing.number}`],
                    ['new', 'Begin another'],
                  ]}
                  onChange={setWanted}
                />
              )}
              {updating && <RoundFields review={updating} />}
              <fieldset disabled={Boolean(updating)} className="grid min-w-0 gap-4 disabled:hidden">
                <Field
                  label="Title"
                  name="title"
                  required
                  autoFocus={!updating}
                  maxLength={120}
                  autoComplete="off"
                  defaultValue={name}
                />
                <ProseField label="Description" name="description" placeholder="What should they look at, or try?" />
                <ReviewerChips {...{ worldId, userId }} chosen={ask} onChange={setAsk} />
              </fieldset>
              {error}
              <DialogButtons onCancel={onClose}>
                <Button type="submit" look="primary" icon={GitPullRequest} busy={busy}>
                  {updating ? 'Update the review' : 'Ask for the review'}
                </Button>
              </DialogButtons>
            </>
          )}
        </Form>
      )}
    </Dialog>
  )
}

export function RoundFields({ review: { title, round } }: { review: ReviewSummary }): ReactNode {
  return (
    <>
      <p className="wrap-anywhere text-muted">
        This becomes round {round + 1} of “{title}”. Its reviewers are told, and see what has changed since they looked.
        Earlier verdicts no longer count.
      </p>
      <ProseField label="What has changed" name="note" autoFocus />
    </>
  )
}

function ReviewerChips({
  worldId,
  userId,
  chosen,
  onChange,
}: {
  worldId: string
  userId: string
  chosen: string[]
  onChange(chosen: string[]): void
}): ReactNode {
  const others = useQuery<MemberInfo[]>(`/worlds/${worldId}/members`).data?.filter(({ id }) => id !== userId)
  return (
    <fieldset className="min-w-0">
      <legend className="mb-1.5 font-medium">Reviewers</legend>
      {others?.length === 0 && (
        <p className="text-muted">Nobody else is in the team yet. You can still invite guests.</p>
      )}
      <div className="flex max-h-32 flex-wrap gap-1.5 overflow-y-auto">
        {others?.map((person) => (
          <button
            key={person.id}
            type="button"
            aria-pressed={chosen.includes(person.id)}
            onClick={() =>
              onChange(chosen.includes(person.id) ? chosen.filter((id) => id !== person.id) : [...chosen, person.id])
            }
            className="flex h-8 max-w-full items-center gap-1.5 rounded-full border border-edge pr-3 pl-1.5 text-muted -outline-offset-2 hover:text-ink aria-pressed:border-accent aria-pressed:bg-accent/12 aria-pressed:text-ink"
          >
            <Avatar {...person} small /> <span className="truncate">{person.name}</span>
          </button>
        ))}
      </div>
    </fieldset>
  )
}

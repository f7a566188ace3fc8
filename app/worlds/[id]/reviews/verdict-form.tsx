import { CircleCheck, CircleX } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { forget, recall, remember } from '@/app/data/preferences'
import { messageOf } from '@/app/data/studio'
import { Button } from '@/app/ui/button'
import { ErrorNote } from '@/app/ui/form'
import type { ReviewInfo } from '@/server/api/types'
import { change, reviewLink } from './review-api'

type Verdict = 'approval' | 'changes'

interface VerdictFormProps {
  worldId: string
  userId: string
  review: ReviewInfo
  /** The content that is in front of them, which the studio refuses unless it is the newest round's. */
  snapshot: string
  onGiven?(): void
}

export function VerdictForm({ worldId, userId, review, snapshot, onGiven }: VerdictFormProps): ReactNode {
  // The note outlasts the page, since a reviewer goes off to play in the middle of writing it.
  const kept = `unsent ${userId} ${worldId} verdict ${review.number}`
  const [note, setNote] = useState(() => recall<string>(kept, (value) => typeof value === 'string') ?? '')
  const [sending, setSending] = useState<Verdict>()
  const [failure, setFailure] = useState<string>()
  const standing = review.reviewers.find(({ id }) => id === userId)?.verdict

  async function give(verdict: Verdict): Promise<void> {
    setSending(verdict)
    setFailure(undefined)
    try {
      await change('POST', `${reviewLink(worldId, review.number)}/verdicts`, { verdict, snapshot, note })
      forget(kept)
      setNote('')
      onGiven?.()
    } catch (error) {
      setFailure(messageOf(error))
    }
    setSending(undefined)
  }
  const button = (verdict: Verdict): object => ({
    busy: sending === verdict,
    disabled: sending !== undefined || (standing === verdict && note.trim() === ''),
    onClick: () => void give(verdict),
  })
  return (
    <div className="grid gap-2">
      <textarea
        aria-label="Note with your verdict"
        placeholder="Add a note, if you like"
        rows={2}
        maxLength={5000}
        className="control h-auto! py-2 select-text"
        value={note}
        onChange={({ target: { value } }) => (setNote(value), remember(kept, value))}
      />
      {failure && <ErrorNote>{failure}</ErrorNote>}
      <div className="flex gap-2 *:flex-auto">
        <Button icon={CircleX} className="px-2! [&>svg]:text-bad" {...button('changes')}>
          Ask for changes
        </Button>
        <Button look="primary" icon={CircleCheck} className="bg-good! px-2!" {...button('approval')}>
          Approve
        </Button>
      </div>
    </div>
  )
}

import { GitMerge } from 'lucide-react'
import Link from 'next/link'
import { useEffect, useState, type ReactNode } from 'react'
import { counted } from '@/app/data/format'
import { messageOf, studio } from '@/app/data/studio'
import { Button, buttonClass } from '@/app/ui/button'
import { ErrorNote, Form } from '@/app/ui/form'
import { toast } from '@/app/ui/toasts'
import type { MergePreview } from '@/server/api/types'
import { mergeLink, useBranches } from '../../branches/drafts'
import { change } from '../review-api'
import type { ReviewProps } from './card'

/** Into the draft that the branch was made from. Overlaps are settled in the editor. */
export function MergeStep({ world, review }: Omit<ReviewProps, 'user'>): ReactNode {
  const { branches } = useBranches(world.id)
  if (!branches) return null
  const from = branches.find(({ id }) => id === review.draft.id)?.from
  const target = branches.find(({ id }) => id === from)?.id ?? world.id
  return <Merge key={review.checkpoint.ref} {...{ world, review, target }} />
}

function Merge({ world, review, target }: Omit<ReviewProps, 'user'> & { target: string }): ReactNode {
  const source = review.checkpoint.ref
  const path = `/worlds/${world.id}/merges`
  const [{ preview, failure }, show] = useState<{ preview?: MergePreview; failure?: string }>({})
  const [refusals, setRefusals] = useState(0)
  useEffect(() => {
    studio.json<MergePreview>('POST', `${path}/preview`, { source, target }).then(
      (preview) => show({ preview }),
      (error: unknown) => show({ failure: messageOf(error) }),
    )
  }, [path, source, target, refusals])

  if (failure) return <ErrorNote>{failure}</ErrorNote>
  if (!preview) return <Button busy>Looking for overlaps</Button>
  const { ours, overlaps } = preview
  const look = review.state === 'approved' ? 'primary' : 'plain'
  const inEditor = mergeLink(world.id, source, target)
  if (overlaps.length > 0)
    return (
      <Link href={inEditor} prefetch={false} className={buttonClass(look)}>
        <GitMerge size={15} /> Settle {counted(overlaps.length, 'overlap')} and merge…
      </Link>
    )
  if (preview.result === ours.hash) return <p className="text-muted">{ours.name} has all of this already.</p>

  async function merge(): Promise<void> {
    try {
      await change('POST', path, { source, target })
    } catch (error) {
      setRefusals(refusals + 1)
      throw error
    }
    toast(`Merged into ${ours.name}. You can take it back in that draft’s History.`)
  }
  return (
    <Form className="grid gap-1.5 *:min-w-0" onSubmit={merge}>
      {({ busy, error }) => (
        <>
          {error}
          <Button type="submit" look={look} icon={GitMerge} busy={busy}>
            <span className="truncate">Merge into {ours.name}</span>
          </Button>
          <p className="text-center text-xs text-muted">
            Nothing overlaps.{' '}
            <Link href={inEditor} prefetch={false} className="underline hover:text-ink">
              See the result first
            </Link>
          </p>
          {preview.result !== review.snapshot && (
            <p className="text-center text-xs wrap-anywhere text-muted">
              {ours.name} has other work too, which this review does not cover.
            </p>
          )}
        </>
      )}
    </Form>
  )
}

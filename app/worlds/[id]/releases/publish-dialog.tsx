import { Play } from 'lucide-react'
import Link from 'next/link'
import { usePathname } from 'next/navigation'
import { useRef, useState, type ReactNode } from 'react'
import { counted } from '@/app/data/format'
import { messageOf, studio } from '@/app/data/studio'
import { useQuery } from '@/app/data/use-query'
import { guide } from '@/app/guide/guide'
import { Button, buttonClass } from '@/app/ui/button'
import { Dialog } from '@/app/ui/dialog'
import { Form } from '@/app/ui/form'
import { toast } from '@/app/ui/toasts'
import { publishWithProgress, type PublishProgress } from '@/engine/client/publication'
import type { ApprovedCheckpoint, SnapshotInfo, WorldInfo } from '@/server/api/types'
import { dayAndTime } from '../history/times'
import { ProblemsOf } from '../problems/problems-of'
import { askLink } from '../reviews/review-api'
import { playPath, useChannels } from './channels'
import { DestinationFields, destinationOf, type Destination } from './destination-fields'
import { ProgressBar } from './progress-bar'

interface PublishProps {
  world: WorldInfo
  /** The draft or checkpoint that is chosen at first. */
  from: string
  /** Runs before anything is sent. */
  prepare?(): Promise<void>
  onClose(): void
}

type Published = Destination & { version: number }

export function PublishDialog({ world, from: first, prepare, onClose }: PublishProps): ReactNode {
  const [from, setFrom] = useState(first)
  const [progress, setProgress] = useState<PublishProgress>({ step: 'queued', progress: 0 })
  const [published, setPublished] = useState<Published>()
  const form = useRef<HTMLFieldSetElement>(null)
  const { channels } = useChannels(world.id)
  const { data: approved = [] } = useQuery<ApprovedCheckpoint[]>(`/worlds/${world.id}/approved-checkpoints`)
  const named = useQuery<SnapshotInfo>(`/worlds/${world.id}/snapshots/${encodeURIComponent(first)}`)

  const { data: chosen } = useQuery<SnapshotInfo>(`/worlds/${world.id}/snapshots/${encodeURIComponent(from)}`)
  const approvals = chosen && (approved.find(({ hash }) => hash === chosen.hash)?.approvals ?? 0)

  const sources = new Map([[`draft:${world.id}`, 'Main draft, as it stands']])
  if (!sources.has(first)) sources.set(first, named.data?.label ?? '…')
  for (const { ref, review, title, approvals } of approved)
    sources.set(ref, `Review ${review}: ${title} · ${counted(approvals, 'approval')}`)

  async function publish(values: Record<string, string>): Promise<void> {
    const destination = destinationOf(values)
    setProgress({ step: 'queued', progress: 0 })
    await prepare?.()
    const request = { from, notes: values.notes, ...destination }
    // Once the dialog has been closed, a toast says how it ended.
    try {
      const outcome = { ...destination, ...(await publishWithProgress(studio, world.id, request, setProgress)) }
      guide.tick('publish')
      if (form.current) setPublished(outcome)
      else toast(`${wordsFor(outcome)[0]}.`)
    } catch (error) {
      if (form.current) throw error
      toast(messageOf(error))
    }
  }

  if (published) return <Outcome world={world} {...published} onClose={onClose} />
  return (
    <Dialog title="Publish" description="It becomes a numbered release that never changes." onClose={onClose}>
      <Form onSubmit={publish} className="grid gap-4 *:min-w-0">
        {({ busy, error }) => (
          <>
            <fieldset ref={form} disabled={busy} className="grid gap-4 *:min-w-0 disabled:opacity-60">
              <label className="grid gap-1.5 font-medium">
                Content
                <select
                  className="control min-w-0 font-normal"
                  value={from}
                  onChange={({ target }) => setFrom(target.value)}
                >
                  {[...sources].map(([ref, label]) => (
                    <option key={ref} value={ref}>
                      {label}
                    </option>
                  ))}
                </select>
              </label>
              <div className="max-h-40 overflow-y-auto rounded-md border border-line px-3 py-2">
                <ProblemsOf worldId={world.id} at={from} />
              </div>
              <label className="grid gap-1.5 font-medium">
                Notes
                <textarea
                  name="notes"
                  rows={3}
                  maxLength={10_000}
                  placeholder="What has changed?"
                  className="control h-auto! py-2 font-normal"
                  autoFocus
                />
              </label>
              <DestinationFields
                channels={channels}
                first="live"
                approvals={approvals}
                askAt={askLink(world.id, from)}
                optional
              />
            </fieldset>
            {busy && <ProgressBar {...progress} />}
            {error}
            <div className="mt-1 flex justify-end gap-2">
              <Button onClick={onClose}>{busy ? 'Carry on in the background' : 'Cancel'}</Button>
              <Button type="submit" look="primary" busy={busy}>
                Publish release
              </Button>
            </div>
          </>
        )}
      </Form>
    </Dialog>
  )
}

function wordsFor({ version, channel, at, canary }: Published): [title: string, description: string] {
  const release = `Release ${version}`
  if (!channel) return [`${release} is built`, 'It is on no channel yet. Promote it from the Releases page.']
  if (at) return [`${release} is scheduled for ${channel}`, `It goes on by itself: ${dayAndTime(at)}.`]
  if (canary)
    return [`${release} is being tried on ${channel}`, 'One server has it first. The Servers page shows how that goes.']
  return [`${release} is on ${channel}`, 'Anyone who is playing there has it now, without being disconnected.']
}

function Outcome({ world, onClose, ...published }: Published & Pick<PublishProps, 'world' | 'onClose'>): ReactNode {
  const [title, description] = wordsFor(published)
  const releases = `/worlds/${world.id}/releases`
  const elsewhere = usePathname() !== releases
  return (
    <Dialog title={title} description={description} onClose={onClose}>
      <div className="flex justify-end gap-2">
        {elsewhere && (
          <Link href={releases} prefetch={false} className={`${buttonClass('quiet')} mr-auto -ml-3`}>
            All releases
          </Link>
        )}
        <Button onClick={onClose} autoFocus>
          Done
        </Button>
        {published.channel && !published.at && (
          <a href={playPath(world.id, published.channel)} target="_blank" className={buttonClass('primary')}>
            <Play size={14} fill="currentColor" /> Play it
          </a>
        )}
      </div>
    </Dialog>
  )
}

import { LifeBuoy } from 'lucide-react'
import Link from 'next/link'
import { useEffect, useId, useState, type ReactNode } from 'react'
import { relativeTime } from '@/app/data/format'
import { onNews } from '@/app/data/news'
import { studio } from '@/app/data/studio'
import { useQuery } from '@/app/data/use-query'
import { Button, buttonClass } from '@/app/ui/button'
import { Form } from '@/app/ui/form'
import { CardPage, Loading } from '@/app/ui/full-page'
import { inspect, type Inspection } from '@/engine/client/damage'
import type { CheckpointInfo, WorldInfo } from '@/server/api/types'
import { OtherDrafts } from './other-drafts'

interface Props {
  world: WorldInfo
  draft: string
}

/** In place of the editor, with the way back for an owner. If the draft cannot be inspected, this shows its children. */
export function DamagedPage({
  world,
  draft,
  below,
  children,
}: Props & { below: ReactNode; children: ReactNode }): ReactNode {
  const [found, setFound] = useState<Inspection | 'nothing'>()
  useEffect(() => {
    inspect(studio, world.id, draft).then(
      (inspection) => (inspection.damage ? setFound(inspection) : location.reload()),
      () => setFound('nothing'),
    )
    const enterIfOpen = (): void =>
      void studio.json('GET', `/drafts/${encodeURIComponent(draft)}`).then(
        () => location.reload(),
        () => undefined,
      )
    return onNews(world.id, 'history', enterIfOpen)
  }, [world.id, draft])
  if (!found) return <Loading text="Looking at the damage" />
  if (found === 'nothing') return children
  return (
    <CardPage
      title={draft === world.id ? `The draft of ${world.name} is damaged` : 'This branch is damaged'}
      detail={found.damage}
    >
      {world.role === 'owner' ? (
        <Recovery world={world} draft={draft} mendable={found.mendable} />
      ) : (
        <div className="grid justify-items-start gap-4">
          <p>
            An owner of this world can recover it, and it will then open here. Other drafts and live games carry on.
          </p>
          <MyWorlds />
        </div>
      )}
      <OtherDrafts world={world} draft={draft} />
      {below}
    </CardPage>
  )
}

const MyWorlds = (): ReactNode => (
  <Link href="/" className={buttonClass()}>
    My worlds
  </Link>
)

function Recovery({ world, draft, mendable }: Props & { mendable: boolean }): ReactNode {
  const id = useId()
  const path = `/worlds/${world.id}`
  const { data: checkpoints = [] } = useQuery<CheckpointInfo[]>(
    `${path}/checkpoints?draft=${encodeURIComponent(draft)}`,
  )
  const [chosen, choose] = useState<string>()
  const checkpoint = chosen ?? (mendable ? '' : checkpoints[0]?.id)
  async function recover(): Promise<void> {
    await studio.json('POST', `${path}/recoveries`, { draft, checkpoint: checkpoint || undefined })
    location.reload()
  }
  return (
    <Form onSubmit={recover}>
      {({ busy, error }) => (
        <>
          <div className="grid gap-1.5">
            <label htmlFor={id} className="font-medium">
              Start again from
            </label>
            <select
              id={id}
              className="control min-w-0"
              aria-describedby={`${id}-hint`}
              value={checkpoint}
              onChange={({ target }) => choose(target.value)}
            >
              {mendable && <option value="">Its present state, with the ground mended</option>}
              {checkpoints.map(({ id, name, createdAt }) => (
                <option key={id} value={id}>
                  {name} · {relativeTime(createdAt)}
                </option>
              ))}
            </select>
            <p id={`${id}-hint`} className="text-xs text-muted">
              {checkpoint
                ? 'Edits that were saved after this checkpoint are left out. The damaged log is kept in the database.'
                : 'Only the damaged ground changes. It is rebuilt from a coarser copy, or flat if there is none. History shows where.'}
            </p>
          </div>
          {error}
          <div className="flex gap-2">
            <Button type="submit" look="primary" icon={LifeBuoy} busy={busy} disabled={checkpoint === undefined}>
              Recover
            </Button>
            <MyWorlds />
          </div>
        </>
      )}
    </Form>
  )
}

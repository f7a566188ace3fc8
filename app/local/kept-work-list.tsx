import { CloudOff, Download } from 'lucide-react'
import Link from 'next/link'
import { useEffect, useState, type ReactNode } from 'react'
import { counted } from '../data/format'
import { messageOf } from '../data/studio'
import { Button, buttonClass } from '../ui/button'
import { Dialog, DialogButtons } from '../ui/dialog'
import { toast } from '../ui/toasts'
import { draftLink } from '../worlds/[id]/branches/drafts'
import { listKeptWork, type KeptWork, type Owner } from './kept-work'

const LOOK_AGAIN_MS = 3000

const report = (error: unknown): void => toast(messageOf(error))

/** While there is any, it looks again now and then, since another tab may be saving it. */
function useKeptWork({ id, email }: Owner): [KeptWork[], refresh: () => void] {
  const [works, setWorks] = useState<KeptWork[]>([])
  const [round, setRound] = useState(0)
  const refresh = (): void => setRound((count) => count + 1)
  useEffect(() => {
    const leaving = new AbortController()
    let timer: ReturnType<typeof setTimeout>
    void listKeptWork({ id, email }).then((found) => {
      if (leaving.signal.aborted) return
      setWorks(found)
      if (found.length > 0) timer = setTimeout(refresh, LOOK_AGAIN_MS)
    })
    addEventListener('focus', refresh, { signal: leaving.signal })
    return () => (leaving.abort(), clearTimeout(timer))
  }, [id, email, round])
  return [works, refresh]
}

export function KeptWorkRow({
  work,
  note,
  children,
}: {
  work: KeptWork
  note?: string
  children?: ReactNode
}): ReactNode {
  return (
    <li className="flex flex-wrap items-center gap-2 rounded-lg bg-raised/60 py-2 pr-2 pl-3">
      <p className="min-w-32 flex-1">
        <strong className="block font-medium wrap-anywhere">{work.label.title}</strong>
        <span className="text-xs text-muted">
          {counted(work.edits, 'unsaved edit')}
          {note && ` · ${note}`}
        </span>
      </p>
      {children}
      <Button icon={Download} onClick={() => void work.export().catch(report)}>
        Export
      </Button>
    </li>
  )
}

interface KeptWorkProps {
  owner: Owner
  /** The ids of the worlds that they can open. Without it, the work can only be exported. */
  worlds?: string[]
  /** Leaves out every other draft's. */
  draft?: string
  className?: string
}

/** Shows nothing unless this browser holds edits of theirs that the studio does not have. */
export function KeptWorkList({ owner, worlds, draft, className = '' }: KeptWorkProps): ReactNode {
  const [all, refresh] = useKeptWork(owner)
  const [discarding, setDiscarding] = useState<KeptWork>()
  const works = all.filter(({ label }) => (draft ?? label.draft) === label.draft)
  if (works.length === 0) return null
  function discard(work: KeptWork): void {
    setDiscarding(undefined)
    work.discard().then(refresh, report)
  }
  return (
    <section
      aria-label="Unsaved work"
      className={`grid gap-3 rounded-xl border border-accent/50 bg-panel p-4 ${className}`}
    >
      <div>
        <h2 className="flex items-center gap-2 font-semibold text-accent">
          <CloudOff size={15} /> Unsaved work in this browser
        </h2>
        <p className="mt-0.5 text-muted">Any author of the world can bring an exported file into its draft.</p>
      </div>
      <ul className="grid gap-1.5">
        {works.map((work) => {
          const opens = worlds?.includes(work.label.world)
          return (
            <KeptWorkRow key={work.key} work={work} note={opens === false ? 'you can no longer open this world' : ''}>
              {worlds && (
                <Button look="danger" onClick={() => setDiscarding(work)}>
                  Discard
                </Button>
              )}
              {opens && work.sendable && (
                <Link href={draftLink(work.label.world, work.label.draft)} prefetch={false} className={buttonClass()}>
                  Open to save
                </Link>
              )}
            </KeptWorkRow>
          )
        })}
      </ul>
      {discarding && (
        <Dialog
          title={`Discard ${counted(discarding.edits, 'unsaved edit')}?`}
          description={`The studio does not have this work on ${discarding.label.title}, so it cannot be brought back.`}
          onClose={() => setDiscarding(undefined)}
        >
          <DialogButtons onCancel={() => setDiscarding(undefined)}>
            <Button look="danger" onClick={() => discard(discarding)}>
              Discard for good
            </Button>
          </DialogButtons>
        </Dialog>
      )}
    </section>
  )
}

import { History, Play } from 'lucide-react'
import Link from 'next/link'
import { useState, type ReactNode } from 'react'
import type { ThreadSummary } from '@/server/api/types'
import { Button, buttonClass } from '../ui/button'
import { Dialog } from '../ui/dialog'
import { addressAsItWas } from './thread-address'
import type { ThreadApi } from './thread-api'

const SMALL = 'h-7! flex-1 px-2! text-xs'

interface EvidenceProps {
  api: ThreadApi
  thread: ThreadSummary
  /** Given where the world on screen is already the thread's own, so that there is nowhere to go first. */
  watchHere?(): void
}

/** The screenshot, and the ways to the recording and to the world as it was. */
export function ThreadEvidence({ api, thread, watchHere }: EvidenceProps): ReactNode {
  const [enlarged, setEnlarged] = useState(false)
  const src = api.screenshotUrl(thread.id)
  const alt = `What ${thread.author.name} saw`
  const linked = !watchHere && !api.rights.guest
  return (
    <>
      <div className="flex max-w-96 gap-1.5 empty:hidden">
        {thread.tick !== null && watchHere && (
          <Button look="primary" icon={Play} className={SMALL} onClick={watchHere}>
            Watch
          </Button>
        )}
        {thread.tick !== null && linked && (
          <Link
            href={addressAsItWas(api.worldId, thread, true)}
            prefetch={false}
            className={`${buttonClass('primary')} ${SMALL}`}
          >
            <Play size={14} /> Watch
          </Link>
        )}
        {linked && (
          <Link href={addressAsItWas(api.worldId, thread)} prefetch={false} className={`${buttonClass()} ${SMALL}`}>
            <History size={14} /> See it as it was
          </Link>
        )}
      </div>
      {thread.hasScreenshot && (
        <button
          type="button"
          title="Enlarge"
          className="max-w-full cursor-zoom-in! justify-self-start overflow-hidden rounded-md border border-line"
          onClick={() => setEnlarged(true)}
        >
          <img src={src} alt={alt} className="h-36 min-w-16 bg-base object-cover max-sm:h-24" />
        </button>
      )}
      {enlarged && (
        <Dialog
          wide
          title={alt}
          description={`${thread.draftName}, ${new Date(thread.createdAt).toLocaleString()}`}
          onClose={() => setEnlarged(false)}
        >
          <img src={src} alt={alt} className="mx-auto max-h-[70dvh] rounded-md" />
        </Dialog>
      )}
    </>
  )
}

import { LoaderCircle } from 'lucide-react'
import type { ReactNode } from 'react'
import type { SampleInfo } from '@/server/api/types'
import { messageOf, studio } from '../data/studio'
import { Button } from '../ui/button'
import { toast } from '../ui/toasts'
import { SamplePicture } from './sample-picture'

/** Holds the place of a world's card until its island is built. */
export function SampleCard({ sample, onCancelled }: { sample: SampleInfo; onCancelled(): void }): ReactNode {
  const { id, name, step, error } = sample
  const cancel = (): void =>
    void studio
      .json('DELETE', `/samples/${id}`)
      .catch((cause: unknown) => toast(messageOf(cause)))
      .finally(onCancelled)
  return (
    <li className="overflow-hidden rounded-xl border border-line bg-panel">
      <SamplePicture className="aspect-[4/3] w-full opacity-45" />
      <div className="grid gap-0.5 p-4">
        <h2 className="truncate text-[15px] font-semibold">{name}</h2>
        <p role="status" className={`text-xs ${error ? 'text-bad' : 'text-muted'}`}>
          {error ? `It could not be built. ${error}` : 'Being built. It will be here shortly.'}
        </p>
        <div className="-mr-2 -mb-2 flex items-center gap-1.5 pt-1.5 text-xs text-muted">
          {!error && <LoaderCircle size={13} className="shrink-0 animate-spin" />}
          <span className="grow truncate">{!error && (step ?? 'Starting')}</span>
          <Button look="quiet" onClick={cancel}>
            {error ? 'Dismiss' : 'Cancel'}
          </Button>
        </div>
      </div>
    </li>
  )
}

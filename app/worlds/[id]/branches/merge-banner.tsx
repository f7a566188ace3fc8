import { Eye, GitMerge, LoaderCircle } from 'lucide-react'
import type { ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { Button } from '@/app/ui/button'
import type { Editor } from '../editor/editor'
import type { Merging } from './merging'
import { labelOfTake } from './overlap-row'

/** Says over the view what it is showing, since that is neither of the two drafts. */
export function MergeBanner({ editor, merging }: { editor: Editor; merging: Merging }): ReactNode {
  useSignals(merging.changed)
  const { trying, behind, preview } = merging
  const Icon = behind ? LoaderCircle : trying ? Eye : GitMerge
  return (
    <div
      role="status"
      aria-label="Merge preview"
      aria-busy={behind}
      className="pointer-events-auto flex h-10 max-w-full items-center gap-2 floating px-3"
    >
      <Icon size={15} className={`shrink-0 text-accent ${behind ? 'animate-spin' : ''}`} />
      <span className="truncate">
        {trying
          ? `Trying “${labelOfTake(preview, trying.take)}”`
          : `${preview.ours.name}, as it would be after the merge`}
      </span>
      {!editor.shown.leftPanel && (
        <Button look="quiet" className="-mr-2" onClick={() => editor.show({ leftPanel: true })}>
          Show the list
        </Button>
      )}
    </div>
  )
}

import { ArrowRight, ChevronDown, CircleCheck, GitMerge, X } from 'lucide-react'
import { useSearchParams } from 'next/navigation'
import type { ReactNode } from 'react'
import { counted } from '@/app/data/format'
import { useSignals } from '@/app/data/use-signals'
import { Button, IconButton } from '@/app/ui/button'
import { ErrorNote, Form } from '@/app/ui/form'
import { Menu, MenuItem } from '@/app/ui/menu'
import { toast } from '@/app/ui/toasts'
import { SIDES } from '@/engine/build/merge/overlap'
import { MERGE_COLOURS } from '@/engine/view/editor/overlap-marks'
import { hasRole } from '@/engine/world/roles'
import type { WorldInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { justMerged } from '../history/restores'
import { draftLink } from './drafts'
import type { Merging } from './merging'
import { labelOfTake, OverlapRow } from './overlap-row'
import { useGoTo } from './use-go-to'

const HEADING = 'text-xs font-semibold tracking-wide text-muted uppercase'

/** Takes the left panel's place while a merge is being settled. */
export function MergePanel({
  editor,
  merging,
  world,
}: {
  editor: Editor
  merging: Merging
  world: WorldInfo
}): ReactNode {
  useSignals(merging.changed)
  const goTo = useGoTo(editor)
  const { preview, unsettled } = merging
  const { ours, theirs, overlaps, summary, notes } = preview
  const cameFromSource = useSearchParams().has('from-source')
  const nothingAtAll = !summary && overlaps.length === 0

  async function commit(): Promise<void> {
    const merged = await merging.commit()
    if (!merged) return toast('Nothing is merged yet. Someone has just edited what overlaps, so please choose again.')
    // Otherwise the draft's own notice says so, and offers to take it back.
    if (!merged.id) toast(`${theirs.name} is merged into ${ours.name}, which stays as it was.`)
    else justMerged.set(ours.draft, merged.id)
    goTo(draftLink(world.id, ours.draft))
  }
  const leave = (): void => goTo(draftLink(world.id, cameFromSource ? theirs.draft : ours.draft))

  return (
    <section aria-label="Merge" className="flex h-full flex-col">
      <header className="flex items-start gap-2 border-b border-line py-2 pr-1.5 pl-3">
        <h2 className="min-w-0 flex-1 pt-0.75 font-semibold wrap-anywhere">
          Merge{' '}
          <span className="inline-block" style={{ color: MERGE_COLOURS.theirs }}>
            {theirs.name}
          </span>{' '}
          into{' '}
          <span className="inline-block" style={{ color: MERGE_COLOURS.ours }}>
            {ours.name}
          </span>
          {preview.frozenAt && (
            <span className="block text-xs font-normal text-muted">As it was at “{preview.frozenAt}”</span>
          )}
        </h2>
        <IconButton icon={X} label="Leave without merging" onClick={leave} />
      </header>

      <div className="grid min-h-0 flex-1 grid-cols-1 content-start gap-4 overflow-y-auto py-3">
        {nothingAtAll ? (
          <p className="flex gap-2 px-3">
            <CircleCheck size={15} className="mt-0.5 shrink-0 text-good" />
            There is nothing to merge: {ours.name} has all of this already.
          </p>
        ) : (
          <div className="grid gap-1 px-3">
            <h3 className={HEADING}>Merges by itself</h3>
            <p>{summary?.description ?? 'Nothing.'}</p>
            {notes.map((note) => (
              <p key={note} className="text-xs text-muted">
                {note}
              </p>
            ))}
            {overlaps.length === 0 && (
              <p className="mt-2 flex gap-2 text-good">
                <CircleCheck size={15} className="mt-0.5 shrink-0" />
                Nothing overlaps.
              </p>
            )}
          </div>
        )}
        {overlaps.length > 0 && <Overlaps merging={merging} />}
      </div>

      <Form className="grid grid-cols-1 gap-2 border-t border-line p-2" onSubmit={commit}>
        {({ busy, error }) => (
          <>
            {merging.error ? <ErrorNote>{merging.error}</ErrorNote> : error}
            {unsettled.some((overlap) => overlap !== merging.selected) ? (
              <Button icon={ArrowRight} onClick={() => merging.selectNext()}>
                Next overlap · {unsettled.length} left
              </Button>
            ) : (
              unsettled.length > 0 && <p className="py-1.5 text-center text-muted">Settle this one to merge.</p>
            )}
            {nothingAtAll ? (
              <Button onClick={leave}>Close</Button>
            ) : hasRole(world.role, 'author') ? (
              <Button type="submit" look="primary" icon={GitMerge} busy={busy} disabled={unsettled.length > 0}>
                <span className="truncate">Merge into {ours.name}</span>
              </Button>
            ) : (
              <p className="p-1 text-xs text-muted">You can try every choice, but it takes an author to merge.</p>
            )}
          </>
        )}
      </Form>
    </section>
  )
}

function Overlaps({ merging }: { merging: Merging }): ReactNode {
  const { preview, unsettled } = merging
  const { overlaps } = preview
  const rest = unsettled.length > 0 ? unsettled : overlaps
  return (
    <div>
      <div className="flex items-center justify-between pr-1.5 pl-3">
        <h3 className={HEADING}>{counted(overlaps.length, 'overlap')}</h3>
        <Menu
          align="end"
          trigger={
            <Button look="quiet" className="h-6.5! gap-1! px-1.5! text-xs">
              {rest.length === overlaps.length ? 'Settle all' : 'Settle the rest'} <ChevronDown size={13} />
            </Button>
          }
        >
          {SIDES.map((side) => (
            <MenuItem key={side} label={labelOfTake(preview, side)} onSelect={() => merging.settle(rest, side)} />
          ))}
          {rest.some(({ kind }) => kind === 'heights') && (
            <MenuItem label="Both, for heights" onSelect={() => merging.settle(rest, 'both')} />
          )}
        </Menu>
      </div>
      <p className="px-3 pb-2 text-xs text-muted">Both drafts changed these. Point at a choice to see it first.</p>
      <ol aria-label="Overlaps" className="grid grid-cols-1 gap-0.5 px-1.5">
        {overlaps.map((overlap, index) => (
          <OverlapRow key={overlap.id} merging={merging} overlap={overlap} number={index + 1} />
        ))}
      </ol>
    </div>
  )
}

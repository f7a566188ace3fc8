import { Check } from 'lucide-react'
import { useEffect, useRef, type ReactNode } from 'react'
import { allows, placeOfOverlap, TAKES, type Overlap, type Take } from '@/engine/build/merge/overlap'
import { MERGE_COLOURS } from '@/engine/view/editor/overlap-marks'
import type { MergePreview } from '@/server/api/types'
import type { Merging } from './merging'

export const labelOfTake = ({ ours, theirs }: MergePreview, take: Take): string =>
  ({ ours: `Keep ${ours.name}`, theirs: `Take ${theirs.name}`, both: 'Both' })[take]

export function OverlapRow({
  merging,
  overlap,
  number,
}: {
  merging: Merging
  overlap: Overlap
  number: number
}): ReactNode {
  const { preview, choices, askedAgain } = merging
  const chosen = choices[overlap.id] as Take | undefined
  const selected = merging.selected === overlap
  const row = useRef<HTMLLIElement>(null)
  useEffect(() => void (selected && row.current?.scrollIntoView({ block: 'nearest' })), [selected])
  const again = askedAgain.has(placeOfOverlap(overlap.id))
  return (
    <li ref={row} className={`rounded-lg ${selected ? 'bg-raised' : 'hover:bg-raised'}`}>
      <button
        type="button"
        aria-expanded={selected}
        onClick={() => merging.select(overlap)}
        className="flex w-full items-center gap-2 rounded-lg p-2 text-left -outline-offset-2"
      >
        <span
          className={`grid h-5 min-w-5 shrink-0 place-items-center rounded-full px-1 text-[11px] font-semibold text-on-accent ${chosen ? 'bg-good' : 'bg-bad'}`}
        >
          {number}
        </span>
        <span className="min-w-0 flex-1 *:block">
          <span className={`font-medium ${selected ? 'wrap-anywhere' : 'truncate'}`}>{overlap.title}</span>
          <span className={`truncate text-xs ${again ? 'text-accent' : 'text-muted'}`}>
            {chosen ? labelOfTake(preview, chosen) : again ? 'Changed since you chose' : 'Not settled'}
          </span>
        </span>
      </button>
      {selected && (
        <div
          role="group"
          aria-label={`Settle ${overlap.title}`}
          onPointerLeave={() => merging.tryOut(undefined)}
          className="grid gap-1 px-2 pb-2"
        >
          {TAKES.filter((take) => allows(overlap, take)).map((take) => (
            <button
              key={take}
              type="button"
              aria-pressed={chosen === take}
              onPointerMove={() => merging.tryOut(chosen === take ? undefined : { id: overlap.id, take })}
              onFocus={() => merging.tryOut(chosen === take ? undefined : { id: overlap.id, take })}
              onBlur={() => merging.tryOut(undefined)}
              onClick={() => merging.settle([overlap], take)}
              className="flex min-w-0 items-center gap-2 rounded-md border border-line bg-base px-2 py-1.5 text-left -outline-offset-1 hover:border-muted aria-pressed:border-good"
            >
              <span
                className="w-0.75 shrink-0 self-stretch rounded-full"
                style={{
                  background:
                    take === 'both'
                      ? `linear-gradient(${MERGE_COLOURS.ours} 50%, ${MERGE_COLOURS.theirs} 50%)`
                      : MERGE_COLOURS[take],
                }}
              />
              <span className="min-w-0 flex-1 wrap-anywhere *:block">
                <span className="font-medium">{labelOfTake(preview, take)}</span>
                <span className="text-xs text-muted">
                  {take === 'both' ? 'The two changes added together' : overlap[take]}
                </span>
              </span>
              {chosen === take && <Check size={14} className="shrink-0 text-good" />}
            </button>
          ))}
        </div>
      )}
    </li>
  )
}

import { TriangleAlert } from 'lucide-react'
import { useEffect, useState, type ReactNode } from 'react'
import { formatNumber } from '@/app/data/format'
import type { Draft } from '@/engine/draft/draft'
import { isPlaced } from '@/engine/world/content'
import type { Problem } from '@/engine/world/problems'
import { placeInCatalog, type CatalogPlace } from '../catalog/sections'
import type { Editor } from '../editor/editor'
import { EmptyNote } from './rows'

const MOST_SHOWN = 100
/** Checking reads every object, so it waits for a pause in editing. */
const PAUSE_MS = 600

export function useProblems(draft: Draft): Problem[] {
  const [problems, setProblems] = useState<Problem[]>([])
  useEffect(() => {
    const check = (): void => setProblems(draft.problems())
    let checked = draft.revision
    let timer = setTimeout(check, PAUSE_MS)
    const stop = draft.changed.listen(() => {
      if (checked === (checked = draft.revision)) return
      clearTimeout(timer)
      timer = setTimeout(check, PAUSE_MS)
    })
    return () => (stop(), clearTimeout(timer))
  }, [draft])
  return problems
}

export function ProblemList({ editor, problems }: { editor: Editor; problems: Problem[] }): ReactNode {
  const { workbench } = editor
  if (problems.length === 0)
    return <EmptyNote>No problems. A missing kind, a lost parent or a damaged object would be listed here.</EmptyNote>
  function show({ object, place }: Problem): void {
    if (object && isPlaced(object.collection)) workbench.selection.set([{ ...object, collection: object.collection }])
    editor.lookAt(place!, 8)
  }
  const inCatalog = ({ object }: Problem): CatalogPlace | undefined =>
    object && placeInCatalog(workbench.draft.content, object)
  const link = 'text-xs font-medium text-accent hover:underline'
  return (
    <ul className="grid gap-1.5">
      {problems.slice(0, MOST_SHOWN).map((problem, index) => (
        <li key={index} className="flex gap-2 rounded-lg bg-raised p-2.5">
          <TriangleAlert size={15} className="mt-0.5 shrink-0 text-accent" />
          <div className="min-w-0 wrap-anywhere">
            {problem.message}
            <div className="mt-1 flex gap-3 empty:hidden">
              {problem.place && (
                <button type="button" className={link} onClick={() => show(problem)}>
                  Show
                </button>
              )}
              {inCatalog(problem) && (
                <button
                  type="button"
                  className={link}
                  onClick={() => editor.openDialog({ name: 'catalog', ...inCatalog(problem) })}
                >
                  Open
                </button>
              )}
              {problem.object && !problem.mendable && workbench.canEdit && (
                <button
                  type="button"
                  className={link}
                  onClick={() => workbench.change('Delete', [{ op: 'remove', ...problem.object! }])}
                >
                  Delete it
                </button>
              )}
            </div>
          </div>
        </li>
      ))}
      {problems.length > MOST_SHOWN && (
        <li className="text-center text-muted">And {formatNumber(problems.length - MOST_SHOWN)} more.</li>
      )}
    </ul>
  )
}

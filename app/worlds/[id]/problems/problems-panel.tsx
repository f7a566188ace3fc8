import { useEffect, useRef, type ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { useWatched } from '@/app/data/use-watched'
import { countProblems, summariseProblems } from '@/engine/build/checks/problem'
import type { Problem } from '@/server/api/types'
import { placeInCatalog } from '../catalog/sections'
import type { Editor } from '../editor/editor'
import { EmptyNote } from '../panels/rows'
import type { LiveProblems } from './live-problems'
import { ProblemGroups, ProblemSummary, ProblemText, ROW, TEXT_BUTTON } from './problem-groups'

/** For the panel's tab: the errors, or with none the warnings. */
export function ProblemCount({ problems }: { problems: LiveProblems }): ReactNode {
  useEffect(() => problems.start(), [problems])
  const list = useWatched(problems.changed, () => problems.list)
  if (!list?.length) return null
  const errors = countProblems(list, 'error')
  const count = errors || countProblems(list, 'warning')
  return (
    <span
      title={summariseProblems(list)}
      className={`rounded-full px-1.5 text-[11px] leading-4 font-semibold text-on-accent ${errors ? 'bg-bad' : 'bg-accent'}`}
    >
      {count > 99 ? '99+' : count}
    </span>
  )
}

function ProblemRow({ editor: { problems, workbench }, problem }: { editor: Editor; problem: Problem }): ReactNode {
  const { fix, place, object } = problem
  const selected = problems.selected === problem
  const row = useRef<HTMLDivElement>(null)
  useEffect(() => void (selected && row.current?.scrollIntoView({ block: 'nearest' })), [selected])
  const text = <ProblemText problem={problem} />
  return (
    <div ref={row} className={`rounded-lg ${selected ? 'bg-raised' : 'has-[>button:hover]:bg-raised'}`}>
      {place || (object && placeInCatalog(workbench.draft.content, object)) ? (
        <button type="button" aria-current={selected} className={ROW} onClick={() => problems.select(problem)}>
          {text}
        </button>
      ) : (
        <p className={ROW}>{text}</p>
      )}
      <div className="-mt-1 flex justify-between gap-3 px-2 pb-1.5 empty:hidden">
        {fix && workbench.canEdit && (
          <button type="button" className={TEXT_BUTTON} onClick={() => problems.fix(fix.label, [problem])}>
            {fix.label}
          </button>
        )}
        {selected && (
          <button
            type="button"
            className="ml-auto rounded text-xs text-muted hover:text-ink"
            onClick={() => problems.select(undefined)}
          >
            Deselect
          </button>
        )}
      </div>
    </div>
  )
}

export function ProblemsPanel({ editor }: { editor: Editor }): ReactNode {
  const { problems, workbench } = editor
  useSignals(problems.changed)
  useEffect(() => problems.start(true), [problems])
  const canEdit = useWatched(workbench.changed, () => workbench.canEdit)
  const { list, failure, checking, selected } = problems
  function fixAll(group: Problem[]): ReactNode {
    const fixable = group.filter(({ fix }) => fix)
    if (!canEdit || fixable.length < 2) return null
    // The rows that it is for may be among those held back, so it says what it will do.
    const labels = new Set(fixable.map(({ fix }) => fix!.label))
    return (
      <button
        type="button"
        className={TEXT_BUTTON}
        onClick={() => problems.fix(`Fix ${fixable.length} problems`, fixable)}
      >
        Fix {fixable.length === group.length ? 'all ' : ''}
        {fixable.length}
        {labels.size === 1 && fixable.length < group.length && `: ${[...labels][0].toLowerCase()}`}
      </button>
    )
  }
  return (
    <div aria-busy={checking} className="grid gap-2 *:min-w-0">
      <h2 className="sr-only">Problems</h2>
      <div className="flex items-start justify-between gap-2">
        {list && <ProblemSummary problems={list} />}
        {checking && !failure && <span className="shrink-0 text-xs leading-5 text-muted">Checking…</span>}
      </div>
      {failure && (
        <p role="alert" className="rounded-lg bg-raised p-2.5 text-bad">
          The checks could not finish, and will be tried again. {failure}
        </p>
      )}
      {list?.length === 0 && (
        <EmptyNote>
          The world is checked as you edit: what players cannot reach, blocked routes, dead-end dialogue and more.
        </EmptyNote>
      )}
      <ProblemGroups
        problems={list ?? []}
        selected={selected}
        row={(problem) => <ProblemRow editor={editor} problem={problem} />}
        footer={fixAll}
      />
    </div>
  )
}

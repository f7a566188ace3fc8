import type { ReactNode } from 'react'
import type { Fields } from '@/engine/draft/edit'
import type { Choice } from '@/engine/world/play/dialogue'
import type { Editor } from '../../editor/editor'
import { ClauseList } from '../../gameplay/clause-list'
import { CLAUSE_LISTS, describeClause, type ClauseField } from '../../gameplay/clauses'

interface ScriptPanelProps {
  editor: Editor
  script: Pick<Choice, ClauseField>
  /** The lists that have a bearing. */
  fields: ClauseField[]
  open: boolean
  onOpen(): void
  set(fields: Fields): void
}

/** The conditions and effects of a line or a choice: in a few words, or open for editing. */
export function ScriptPanel({ editor, script, fields, open, onOpen, set }: ScriptPanelProps): ReactNode {
  const { draft, canEdit } = editor.workbench
  if (open)
    return (
      <div className="grid gap-1.5 rounded-lg border border-line bg-panel px-2.5 py-2 *:min-w-0">
        {fields.map((field) => (
          <ClauseList key={field} {...{ editor, field }} clauses={script[field]} disabled={!canEdit} onChange={set} />
        ))}
      </div>
    )
  const used = fields.filter((field) => script[field]?.length)
  return (
    used.length > 0 && (
      <button type="button" className="group grid gap-1 rounded text-left text-xs *:min-w-0" onClick={onOpen}>
        {used.map((field) => (
          <span key={field} className="flex flex-wrap items-center gap-1">
            <span className={`w-11 font-medium ${field === 'when' ? 'text-accent' : 'text-good'}`}>
              {CLAUSE_LISTS[field].title}
            </span>
            {script[field]!.map((clause, index) => {
              const { title, detail, missing } = describeClause(draft.content, clause)
              return (
                <span
                  key={index}
                  className="max-w-full truncate rounded bg-raised px-1.5 py-0.5 text-muted group-hover:bg-hover"
                >
                  {title}{' '}
                  <span className={missing ? 'text-bad' : 'text-ink'}>{missing ? `missing: ${detail}` : detail}</span>
                </span>
              )
            })}
          </span>
        ))}
      </button>
    )
  )
}

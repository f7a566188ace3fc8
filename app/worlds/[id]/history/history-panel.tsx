import { BookmarkPlus } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { Button } from '@/app/ui/button'
import { ErrorNote } from '@/app/ui/form'
import type { TimelineEntry } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { ActionButton } from '../panels/action-controls'
import { EmptyNote, Heading } from '../panels/rows'
import { ActivityRow } from './activity-row'
import { CheckpointRow } from './checkpoint-row'
import { draftIdOf } from './history-actions'
import { dayOf } from './times'
import { useTimeline, type TimelineFilter } from './use-timeline'

const FILTERS: Record<TimelineFilter, { label: string; empty: string }> = {
  all: { label: 'Everything', empty: 'Nothing has been changed here yet.' },
  checkpoints: { label: 'Checkpoints', empty: 'There are no checkpoints yet.' },
  named: { label: 'Named checkpoints', empty: 'No checkpoint has a name yet. A named one is kept for good.' },
}

function byDay(entries: TimelineEntry[]): [day: string, entries: TimelineEntry[]][] {
  const days = new Map<string, TimelineEntry[]>()
  for (const entry of entries) days.set(dayOf(entry.createdAt), [...(days.get(dayOf(entry.createdAt)) ?? []), entry])
  return [...days]
}

/** Who changed what and where, among the checkpoints, newest first. */
export function HistoryPanel({ editor }: { editor: Editor }): ReactNode {
  const { session, workbench } = editor
  useSignals(session.changed, workbench.changed)
  const [show, setShow] = useState<TimelineFilter>('all')
  const { entries, error, showOlder } = useTimeline(session.info.world, draftIdOf(editor), show)
  const checkpoints = entries?.filter((entry) => entry.type === 'checkpoint') ?? []
  return (
    <>
      <div className="flex shrink-0 gap-1 p-2">
        <select
          aria-label="Show"
          className="control"
          value={show}
          onChange={({ target }) => setShow(target.value as TimelineFilter)}
        >
          {Object.entries(FILTERS).map(([value, { label }]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
        {workbench.canEdit && <ActionButton editor={editor} name="makeCheckpoint" icon={BookmarkPlus} />}
      </div>
      <div className="grid min-h-0 flex-1 content-start gap-2 overflow-y-auto px-2 pb-3 *:min-w-0">
        {error && <ErrorNote>{error}</ErrorNote>}
        {entries?.length === 0 && <EmptyNote>{FILTERS[show].empty}</EmptyNote>}
        {byDay(entries ?? []).map(([day, ofDay]) => (
          <div key={day}>
            <div className="sticky top-0 z-10 bg-panel px-1 py-1">
              <Heading level={2}>{day}</Heading>
            </div>
            <ol aria-label={day}>
              {ofDay.map((entry) =>
                entry.type === 'activity' ? (
                  <ActivityRow key={entry.id} editor={editor} activity={entry} />
                ) : (
                  <CheckpointRow
                    key={entry.id}
                    editor={editor}
                    checkpoint={entry}
                    previous={checkpoints[checkpoints.indexOf(entry) + 1]}
                  />
                ),
              )}
            </ol>
          </div>
        ))}
        {showOlder && <Button onClick={showOlder}>Show older</Button>}
      </div>
    </>
  )
}

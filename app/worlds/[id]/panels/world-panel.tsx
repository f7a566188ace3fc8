import { useEffect, useRef, type ReactNode } from 'react'
import { counted, formatNumber } from '@/app/data/format'
import { useSignals } from '@/app/data/use-signals'
import { LiveField, parseNumber } from '@/app/ui/live-field'
import type { Fields, ObjectChange } from '@/engine/draft/edit'
import type { Gesture } from '@/engine/draft/history'
import type { Workbench } from '@/engine/tools/workbench'
import { settingsOf } from '@/engine/world/content'
import { DEFAULT_SETTINGS, SETTINGS_ID } from '@/engine/world/settings'
import { Row, Slider } from './rows'
import { useCollections } from './use-collections'

const clockTime = (hours: number): string =>
  `${String(Math.floor(hours)).padStart(2, '0')}:${String(Math.round((hours % 1) * 60)).padStart(2, '0')}`

export function WorldPanel({ workbench }: { workbench: Workbench }): ReactNode {
  const { draft, history, canEdit } = workbench
  useSignals(workbench.changed)
  useCollections(draft, 'settings', 'scenery', 'spawns')
  const { timeOfDay, waterLevel, vertexBudget } = settingsOf(draft.content)
  const { width, height } = draft.terrain.bounds

  const key = { collection: 'settings', id: SETTINGS_ID } as const
  const setting = (fields: Fields): ObjectChange[] => [
    draft.valueOf(key)
      ? { op: 'set', ...key, fields }
      : { op: 'put', ...key, value: { ...DEFAULT_SETTINGS, ...fields } },
  ]
  // One drag of the slider is one undo step.
  const sliding = useRef<Gesture>(undefined)
  function endSlide(): void {
    sliding.current?.commit()
    sliding.current = undefined
  }
  useEffect(() => endSlide, [])

  return (
    <div className="grid gap-2.5">
      <Slider
        label="Time of day"
        value={timeOfDay}
        shown={clockTime(timeOfDay)}
        min={0}
        max={24}
        step={0.25}
        disabled={!canEdit}
        onDone={endSlide}
        onChange={(hours) =>
          (sliding.current ??= history.begin('Set the time of day')).change(setting({ timeOfDay: hours }))
        }
      />
      <Row label="Water level (m)">
        <LiveField
          label="Water level"
          numeric
          placeholder="No water"
          disabled={!canEdit}
          value={String(waterLevel ?? '')}
          onCommit={(text) =>
            workbench.change('Set the water level', setting({ waterLevel: text ? parseNumber(text) : null }))
          }
        />
      </Row>
      <Row label="Vertex budget">
        <LiveField
          label="Vertex budget"
          numeric
          disabled={!canEdit}
          value={String(vertexBudget)}
          onCommit={(text) => workbench.change('Set the vertex budget', setting({ vertexBudget: parseNumber(text) }))}
        />
      </Row>
      <p className="text-xs text-muted">
        The budget is for the scenery of one 64 × 64 chunk. Imported models are weighed against it.
      </p>
      <p className="mt-1 border-t border-line pt-3 text-muted">
        {formatNumber(width)} × {formatNumber(height)} tiles, with {counted(draft.content.scenery.size, 'piece')} of
        scenery and {counted(draft.content.spawns.size, 'spawn')}.
      </p>
    </div>
  )
}

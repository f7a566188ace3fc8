import { useEffect, useRef, type ReactNode } from 'react'
import { counted, formatNumber } from '@/app/data/format'
import { useSignals } from '@/app/data/use-signals'
import { LiveField, parseNumber } from '@/app/ui/live-field'
import type { Gesture } from '@/engine/draft/history'
import { changeSettings } from '@/engine/draft/settings-edits'
import type { Workbench } from '@/engine/tools/workbench'
import { settingsOf } from '@/engine/world/content'
import { DEFAULT_TEXTURE_BUDGET } from '@/engine/world/settings'
import type { Editor } from '../editor/editor'
import { ActionTextButton } from './action-controls'
import { ClaimList } from './claim-list'
import { Row, Slider } from './rows'
import { useCollections } from './use-collections'

const clockTime = (hours: number): string =>
  `${String(Math.floor(hours)).padStart(2, '0')}:${String(Math.round((hours % 1) * 60)).padStart(2, '0')}`

function parseClockTime(text: string): number {
  const [hours, minutes = '0'] = text.split(':')
  return parseNumber(hours) + parseNumber(minutes) / 60
}

export function WaterLevel({ workbench }: { workbench: Workbench }): ReactNode {
  const { draft, canEdit } = workbench
  useCollections(draft, 'settings')
  return (
    <Row label="Water level">
      <LiveField
        label="Water level"
        unit="m"
        numeric
        placeholder="No water"
        disabled={!canEdit}
        value={String(settingsOf(draft.content).waterLevel ?? '')}
        onCommit={(text) =>
          workbench.change('Set the water level', [
            changeSettings(draft, { waterLevel: text ? parseNumber(text) : null }),
          ])
        }
      />
    </Row>
  )
}

export function WorldPanel({ editor }: { editor: Editor }): ReactNode {
  const { workbench } = editor
  const { draft, history, canEdit } = workbench
  useSignals(workbench.changed, draft.changed)
  const { timeOfDay, vertexBudget, textureBudget } = settingsOf(draft.content)
  const { width, height } = draft.terrain.bounds

  // One drag of the slider is one undo step.
  const sliding = useRef<Gesture>(undefined)
  function endSlide(): void {
    sliding.current?.commit()
    sliding.current = undefined
  }
  useEffect(() => endSlide, [])

  return (
    <div className="grid gap-2 *:min-w-0">
      <h2 className="sr-only">World</h2>
      <Slider
        label="Time of day"
        value={timeOfDay}
        shown={clockTime(timeOfDay)}
        parse={parseClockTime}
        min={0}
        max={24}
        step={0.25}
        disabled={!canEdit}
        onDone={endSlide}
        onChange={(hours) =>
          (sliding.current ??= history.begin('Set the time of day')).change([
            changeSettings(draft, { timeOfDay: hours }),
          ])
        }
      />
      <WaterLevel workbench={workbench} />
      <Row label="Vertex budget" hint="For the scenery of one 64 × 64 chunk. Imported models are weighed against it.">
        <LiveField
          label="Vertex budget"
          numeric
          disabled={!canEdit}
          value={String(vertexBudget)}
          onCommit={(text) =>
            workbench.change('Set the vertex budget', [changeSettings(draft, { vertexBudget: parseNumber(text) })])
          }
        />
      </Row>
      <Row label="Texture budget" hint="Graphics memory for the textures of one chunk’s scenery.">
        <LiveField
          label="Texture budget"
          unit="MB"
          numeric
          disabled={!canEdit}
          value={String(textureBudget ?? DEFAULT_TEXTURE_BUDGET)}
          onCommit={(text) =>
            workbench.change('Set the texture budget', [changeSettings(draft, { textureBudget: parseNumber(text) })])
          }
        />
      </Row>
      <p className="-mx-3 mt-1 border-t border-line px-3 pt-3 text-muted">
        {formatNumber(width)} × {formatNumber(height)} tiles, with {counted(draft.content.scenery.size, 'piece')} of
        scenery and {counted(draft.content.spawns.size, 'spawn')}.
      </p>
      <div className="flex gap-1.5 empty:hidden">
        <ActionTextButton editor={editor} name="grow">
          Grow…
        </ActionTextButton>
        <ActionTextButton editor={editor} name="generate">
          Generate…
        </ActionTextButton>
      </div>
      <div className="-mx-3 mt-1 border-t border-line px-3 pt-3">
        <ClaimList editor={editor} />
      </div>
    </div>
  )
}

import { Crosshair } from 'lucide-react'
import { useEffect, useState, type ReactNode } from 'react'
import { Button } from '@/app/ui/button'
import type { Fields } from '@/engine/draft/edit'
import { teleportPlan } from '@/engine/tools/marks/pick-teleport'
import type { Sketch } from '@/engine/tools/sketch'
import type { Area } from '@/engine/world/area'
import type { Editor } from '../../editor/editor'
import { ClauseList } from '../../gameplay/clause-list'
import { Heading } from '../rows'

interface TriggerFieldsProps {
  editor: Editor
  id: string
  area: Area
  disabled: boolean
  set(fields: Fields): void
}

/** What happens to a player who walks into an area. */
export function TriggerFields({ editor, id, area, disabled, set }: TriggerFieldsProps): ReactNode {
  const { workbench } = editor
  const [pick, setPick] = useState<{ sketch: Sketch; index: number }>()
  const picking = pick?.sketch === workbench.sketch ? pick?.index : undefined
  useEffect(() => () => void (pick && pick.sketch === workbench.sketch && workbench.cancel()), [pick, workbench])
  function togglePick(index: number): void {
    setPick(
      picking === index ? undefined : { sketch: workbench.beginSketch(teleportPlan(workbench, id, index)), index },
    )
  }
  const lists = { editor, disabled, onChange: set }
  return (
    <section aria-label="Trigger" className="-mx-3 mt-1 grid gap-1.5 border-y border-line px-3 py-2.5 *:min-w-0">
      <Heading>When a player walks in</Heading>
      <ClauseList {...lists} field="when" clauses={area.when} />
      <ClauseList
        {...lists}
        field="effects"
        clauses={area.effects}
        extra={({ type }, index) =>
          type === 'teleport' &&
          !disabled && (
            <Button
              icon={Crosshair}
              look={picking === index ? 'primary' : 'plain'}
              aria-pressed={picking === index}
              title="Pick the place in the world"
              className="flex-1 px-2!"
              onClick={() => togglePick(index)}
            >
              Pick
            </Button>
          )
        }
      />
      <p role="status" className="text-xs text-accent empty:hidden">
        {picking !== undefined && 'Click the place in the world. Escape cancels.'}
      </p>
    </section>
  )
}

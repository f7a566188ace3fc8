import type { ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { Button } from '@/app/ui/button'
import { Checkbox } from '@/app/ui/field'
import { BRUSH_RADIUS } from '@/engine/tools/terrain/options'
import { ACTIONS } from '../editor/actions'
import type { Editor } from '../editor/editor'
import { GroundShelf } from './ground-shelf'
import { Inspector } from './inspector'
import { KindShelf } from './kind-shelf'
import { Slider } from './rows'

/** Whatever the tool in hand needs: its options, a shelf to choose from, or the selection's fields. */
export function ToolPanel({ editor }: { editor: Editor }): ReactNode {
  const { workbench } = editor
  useSignals(workbench.changed)
  const { tool, options } = workbench
  if (!tool)
    return (
      <div className="grid gap-3">
        <h2 className="font-semibold">Playtest</h2>
        <p className="text-muted">
          This is the real game, running on the draft. What anyone changes reaches it at once.
        </p>
        {workbench.canEdit && (
          <p className="text-muted">Pick up a tool to edit without leaving the game, and press Escape to walk again.</p>
        )}
        <Button onClick={() => ACTIONS.restartPlaytest.run(editor)}>{ACTIONS.restartPlaytest.label}</Button>
      </div>
    )
  if (tool.picksObjects) return <Inspector editor={editor} />
  const has = (option: keyof typeof options): boolean => workbench.optionNames.includes(option)
  return (
    <div className="grid gap-3 *:min-w-0">
      <h2 className="font-semibold">{tool.label}</h2>
      {has('radius') && (
        <Slider
          label="Radius"
          value={options.radius}
          shown={`${options.radius} m`}
          {...BRUSH_RADIUS}
          step={0.5}
          onChange={(radius) => workbench.setOptions({ radius })}
        />
      )}
      {has('strength') && (
        <Slider
          label="Strength"
          value={options.strength}
          shown={`${Math.round(options.strength * 100)}%`}
          min={0.05}
          max={1}
          step={0.05}
          onChange={(strength) => workbench.setOptions({ strength })}
        />
      )}
      {has('strength') && <p className="text-muted">{tool.hint}</p>}
      {has('levelGround') && (
        <Checkbox
          label="Level the ground under houses"
          checked={options.levelGround}
          onChange={({ target }) => workbench.setOptions({ levelGround: target.checked })}
        />
      )}
      {has('ground') && <GroundShelf editor={editor} />}
      {has('sceneryKind') && <KindShelf editor={editor} option="sceneryKind" />}
      {has('entityKind') && <KindShelf editor={editor} option="entityKind" />}
    </div>
  )
}

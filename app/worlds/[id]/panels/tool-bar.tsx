import {
  ArrowDownToLine,
  Blend,
  Footprints,
  Minus,
  Mountain,
  MousePointer2,
  Paintbrush,
  PawPrint,
  RotateCcw,
  TreeDeciduous,
  type LucideIcon,
} from 'lucide-react'
import type { ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import type { ToolName } from '@/engine/tools/tools'
import { ACTIONS, isAvailable } from '../editor/actions'
import type { Editor } from '../editor/editor'
import { ActionButton } from './action-controls'

const ICONS: Partial<Record<ToolName | 'walk', LucideIcon>> = {
  walk: Footprints,
  move: MousePointer2,
  rotate: RotateCcw,
  raise: Mountain,
  lower: ArrowDownToLine,
  smooth: Blend,
  flatten: Minus,
  paint: Paintbrush,
  scenery: TreeDeciduous,
  spawns: PawPrint,
}
const STARTS_A_GROUP = ['raise', 'scenery']

export function ToolBar({ editor }: { editor: Editor }): ReactNode {
  useSignals(editor.workbench.changed)
  const names = (Object.keys(ICONS) as (keyof typeof ICONS)[]).filter((name) => isAvailable(ACTIONS[name], editor))
  return (
    <div role="group" aria-label="Tools" className="absolute top-3 left-3 grid gap-0.5 floating p-1">
      {names.map((name) => (
        <div key={name} className={STARTS_A_GROUP.includes(name) ? 'mt-0.5 border-t border-line pt-1' : ''}>
          <ActionButton editor={editor} name={name} icon={ICONS[name]!} side="right" />
        </div>
      ))}
    </div>
  )
}

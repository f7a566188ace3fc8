import { Mountain, PersonStanding } from 'lucide-react'
import { Toolbar } from 'radix-ui'
import { Fragment, useRef, type ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { Tip } from '@/app/ui/tip'
import { TOOLS, type ToolName } from '@/engine/tools/tools'
import { hasComments } from '../comments/comment-actions'
import { CommentTools } from '../comments/comment-buttons'
import { ACTIONS, isAvailable } from '../editor/actions'
import type { Editor } from '../editor/editor'
import { groupOf, TOOL_GROUPS, type ToolGroup } from '../editor/tool-groups'
import { ICON_BUTTON } from './action-controls'
import { TOOL_ICONS } from './tool-icons'

const STARTS_A_SECTION: ToolGroup[] = ['Sculpt', 'Scenery', 'Copy a region']

/** A group's button takes up whichever of its tools was used last. */
export function ToolBar({ editor }: { editor: Editor }): ReactNode {
  const { workbench, shown, comments } = editor
  useSignals(workbench.changed, comments.changed)
  const lastUsed = useRef<Partial<Record<ToolGroup, ToolName>>>({})
  const current = groupOf(workbench.toolName)
  if (current && workbench.toolName !== 'paste') lastUsed.current[current] = workbench.toolName
  // A guest has no inspector to select for.
  const groups = editor.forGuest ? [] : (Object.keys(TOOL_GROUPS) as ToolGroup[])
  return (
    <Toolbar.Root
      aria-label="Tools"
      orientation="vertical"
      className="absolute top-2.5 left-2.5 grid max-h-[calc(100%-1.25rem)] gap-0.5 overflow-y-auto floating p-1"
    >
      {shown.playing && (
        <Tip text={ACTIONS.walk.label} keys={ACTIONS.walk.keys[0]} side="right">
          <Toolbar.Button
            aria-label={ACTIONS.walk.label}
            aria-pressed={!workbench.tool && !comments.placing}
            className={ICON_BUTTON}
            onClick={() => ACTIONS.walk.run(editor)}
          >
            <PersonStanding size={18} />
          </Toolbar.Button>
        </Tip>
      )}
      {groups.map((group) => {
        const tools = TOOL_GROUPS[group]
        const tool = lastUsed.current[group] ?? tools[0]
        const Icon = group === 'Sculpt' ? Mountain : TOOL_ICONS[tools[0]][0]
        const label = tools.length > 1 ? group : TOOLS[tool].label
        return (
          isAvailable(ACTIONS[tool], editor) && (
            <Fragment key={group}>
              {STARTS_A_SECTION.includes(group) && <Toolbar.Separator className="my-0.5 h-px bg-line" />}
              <Tip text={label} keys={TOOLS[tool].keys[0]} side="right">
                <Toolbar.Button
                  aria-label={label}
                  aria-pressed={group === current && !comments.placing}
                  className={ICON_BUTTON}
                  onClick={() => workbench.chooseTool(tool)}
                >
                  <Icon size={17} />
                </Toolbar.Button>
              </Tip>
            </Fragment>
          )
        )
      })}
      {hasComments(editor) && <CommentTools editor={editor} />}
    </Toolbar.Root>
  )
}

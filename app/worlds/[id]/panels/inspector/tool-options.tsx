import { Copy, History } from 'lucide-react'
import { Fragment, type ReactNode } from 'react'
import { Keys } from '@/app/ui/keys'
import { Tip } from '@/app/ui/tip'
import { optionsSchema, type OptionName } from '@/engine/tools/options'
import { TOOLS } from '@/engine/tools/tools'
import { describeIssues } from '@/engine/world/content'
import { ACTIONS, isAvailable } from '../../editor/actions'
import type { Editor } from '../../editor/editor'
import { groupOf, TOOL_GROUPS } from '../../editor/tool-groups'
import { ActionTextButton } from '../action-controls'
import { ClaimList } from '../claim-list'
import { SchemaFields } from '../schema-fields'
import { TOOL_ICONS } from '../tool-icons'
import { useCollections } from '../use-collections'
import { WaterLevel } from '../world-panel'
import { ChosenKind, ScatterMix } from './kind-options'
import { StampImage } from './stamp-image'

/** Options that no plain control suits. */
const OWN_CONTROLS: Partial<Record<OptionName, (editor: Editor) => ReactNode>> = {
  sceneryKind: (editor) => <ChosenKind editor={editor} option="sceneryKind" />,
  fenceKind: (editor) => <ChosenKind editor={editor} option="fenceKind" />,
  entityKind: (editor) => <ChosenKind editor={editor} option="entityKind" />,
  scatterKinds: (editor) => <ScatterMix editor={editor} />,
  stampImage: (editor) => <StampImage workbench={editor.workbench} />,
}

export function ToolOptions({ editor }: { editor: Editor }): ReactNode {
  const { workbench } = editor
  const { options, draft } = workbench
  useCollections(draft, 'grounds')
  function set(name: OptionName, value: unknown): void {
    const { data, error } = optionsSchema.shape[name].safeParse(value ?? undefined)
    if (error) throw new Error(describeIssues(error))
    workbench.setOptions({ [name]: data })
  }
  return workbench.optionNames.map((name) => (
    <Fragment key={name}>
      {OWN_CONTROLS[name]?.(editor) ?? (
        <SchemaFields
          schema={optionsSchema}
          keys={[name]}
          values={[options]}
          content={draft.content}
          sliders
          onChange={(fields) => set(name, fields[name])}
        />
      )}
    </Fragment>
  ))
}

export function ToolPanel({ editor }: { editor: Editor }): ReactNode {
  const { workbench } = editor
  const { label, keys, hint } = workbench.tool!
  const siblings = TOOL_GROUPS[groupOf(workbench.toolName)!]
  return (
    <>
      {siblings.length > 1 && (
        <div
          role="group"
          aria-label="Tools of this group"
          className="-mx-3 mb-1 grid gap-0.5 border-b border-line px-2 pb-3"
          style={{ gridTemplateColumns: `repeat(${Math.min(5, siblings.length)}, minmax(0, 1fr))` }}
        >
          {siblings.map((name) => {
            const [Icon, shortName] = TOOL_ICONS[name]
            return (
              <Tip key={name} text={TOOLS[name].label} keys={TOOLS[name].keys[0]}>
                <button
                  type="button"
                  aria-pressed={name === workbench.toolName}
                  disabled={name === 'paste' && !isAvailable(ACTIONS.paste, editor)}
                  onClick={() => ACTIONS[name].run(editor)}
                  className="grid justify-items-center gap-1 rounded-md py-1.5 text-[11px] text-muted -outline-offset-1 enabled:hover:bg-raised enabled:hover:text-ink disabled:opacity-40 aria-pressed:bg-accent/15! aria-pressed:text-accent!"
                >
                  <Icon size={17} />
                  {shortName}
                </button>
              </Tip>
            )
          })}
        </div>
      )}
      <div className="flex items-center justify-between">
        <h2 className="font-semibold">{label}</h2>
        {keys[0] && <Keys keys={keys[0]} />}
      </div>
      <p className="-mt-0.5 mb-1 text-xs leading-relaxed text-muted">{hint}</p>
      <ToolOptions editor={editor} />
      {workbench.toolName === 'water' && <WaterLevel workbench={workbench} />}
      {workbench.toolName === 'claim' && (
        <div className="mt-2">
          <ClaimList editor={editor} />
        </div>
      )}
      <div className="mt-1 flex gap-1.5 empty:hidden">
        {workbench.toolName === 'region' && <ActionTextButton editor={editor} name="copy" icon={Copy} />}
        {workbench.toolName === 'region' && (
          <ActionTextButton editor={editor} name="restoreRegion" icon={History}>
            Restore…
          </ActionTextButton>
        )}
        {workbench.sketch && (
          <ActionTextButton editor={editor} name="finishSketch">
            Finish
          </ActionTextButton>
        )}
        {workbench.sketch && (
          <ActionTextButton editor={editor} name="escape">
            Cancel
          </ActionTextButton>
        )}
      </div>
    </>
  )
}

import { Tabs } from 'radix-ui'
import { useEffect, useState, type ReactNode } from 'react'
import type { Editor } from '../editor/editor'
import { ProblemList, useProblems } from './problem-list'
import { ToolPanel } from './tool-panel'
import { WorldPanel } from './world-panel'

const TAB =
  'flex h-full items-center gap-1.5 border-b-2 border-transparent px-2.5 font-medium text-muted -outline-offset-4 hover:text-ink data-[state=active]:border-accent data-[state=active]:text-ink'
const CONTENT = 'min-h-0 flex-1 overflow-y-auto p-3.5 outline-none'

export function SidePanel({ editor }: { editor: Editor }): ReactNode {
  const { workbench } = editor
  const [tab, setTab] = useState('tool')
  const problems = useProblems(workbench.draft)
  useEffect(() => {
    let { toolName } = workbench
    return workbench.changed.listen(() => toolName !== (toolName = workbench.toolName) && setTab('tool'))
  }, [workbench])
  return (
    <Tabs.Root value={tab} onValueChange={setTab} asChild>
      <aside aria-label="Panels" className="flex w-76 shrink-0 flex-col border-l border-line bg-panel max-md:hidden">
        <Tabs.List aria-label="Panels" className="flex h-10 shrink-0 border-b border-line px-1">
          <Tabs.Trigger value="tool" className={TAB}>
            Tool
          </Tabs.Trigger>
          <Tabs.Trigger value="world" className={TAB}>
            World
          </Tabs.Trigger>
          <Tabs.Trigger value="problems" className={TAB}>
            Problems
            {problems.length > 0 && (
              <span className="rounded-full bg-bad px-1.5 text-[11px] leading-4 font-semibold text-base">
                {problems.length}
              </span>
            )}
          </Tabs.Trigger>
        </Tabs.List>
        <Tabs.Content value="tool" className={CONTENT}>
          <ToolPanel editor={editor} />
        </Tabs.Content>
        <Tabs.Content value="world" className={CONTENT}>
          <WorldPanel workbench={workbench} />
        </Tabs.Content>
        <Tabs.Content value="problems" className={CONTENT}>
          <ProblemList editor={editor} problems={problems} />
        </Tabs.Content>
      </aside>
    </Tabs.Root>
  )
}

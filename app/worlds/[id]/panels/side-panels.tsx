import { Tabs } from 'radix-ui'
import { useEffect, type ReactNode } from 'react'
import { CommentsPanel } from '../comments/comments-panel'
import { ComparePanel } from '../compare/compare-panel'
import type { Editor } from '../editor/editor'
import type { Shown } from '../editor/shown'
import { seesHistory } from '../history/history-actions'
import { HistoryPanel } from '../history/history-panel'
import { ProblemCount, ProblemsPanel } from '../problems/problems-panel'
import { Inspector } from './inspector/inspector'
import { Outliner } from './outliner/outliner'
import { PlaytestPanel } from './playtest/playtest-panel'
import { Shelf } from './shelf/shelf'
import { sectionFor } from './shelf/shelf-items'
import { WorldPanel } from './world-panel'

const TAB =
  'flex h-full items-center gap-1.5 border-b-2 border-transparent px-2.5 font-medium text-muted -outline-offset-4 hover:text-ink data-[state=active]:border-accent data-[state=active]:text-ink'
const FILLING = 'flex min-h-0 flex-1 flex-col outline-none data-[state=inactive]:hidden'
const SCROLLING = 'min-h-0 flex-1 scroll-pb-10 overflow-y-auto p-3 -outline-offset-2'

function TabbedPanel<Name extends 'leftTab' | 'rightTab'>({
  editor,
  name,
  label,
  tabs,
  children,
}: {
  editor: Editor
  name: Name
  label: string
  tabs: Partial<Record<Shown[Name], ReactNode>>
  children: ReactNode
}): ReactNode {
  return (
    <Tabs.Root value={editor.shown[name]} onValueChange={(tab) => editor.show({ [name]: tab })} asChild>
      <section aria-label={label} className="flex h-full flex-col">
        <Tabs.List
          aria-label={label}
          className={`flex h-9 shrink-0 overflow-x-auto border-b border-line px-1 [scrollbar-width:none]! ${Object.keys(tabs).length > 3 ? '*:px-1.5' : ''}`}
        >
          {Object.entries<ReactNode>(tabs).map(([value, title]) => (
            <Tabs.Trigger key={value} value={value} className={TAB}>
              {title}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {children}
      </section>
    </Tabs.Root>
  )
}

export function LeftPanel({ editor }: { editor: Editor }): ReactNode {
  const { workbench } = editor
  // A tool that takes something from the catalog brings it up, and going back to selecting puts it away again.
  useEffect(() => {
    let { toolName } = workbench
    let broughtUp = false
    return workbench.changed.listen(() => {
      if (toolName === (toolName = workbench.toolName)) return
      if (sectionFor(workbench)) {
        broughtUp ||= editor.shown.leftTab !== 'catalog'
        editor.show({ leftTab: 'catalog' })
      } else if (broughtUp && workbench.tool?.picksObjects) {
        broughtUp = false
        editor.show({ leftTab: 'objects' })
      }
    })
  }, [editor, workbench])
  return (
    <TabbedPanel
      editor={editor}
      name="leftTab"
      label="Objects and catalog"
      tabs={{
        ...(editor.comparison
          ? { changes: 'Changes', objects: 'Objects' }
          : { objects: 'Objects', catalog: 'Catalog' }),
        ...(seesHistory(editor) && { history: 'History' }),
      }}
    >
      {editor.comparison && (
        <Tabs.Content value="changes" tabIndex={-1} className={FILLING}>
          <ComparePanel comparison={editor.comparison} />
        </Tabs.Content>
      )}
      <Tabs.Content value="objects" tabIndex={-1} className={FILLING}>
        <Outliner editor={editor} />
      </Tabs.Content>
      <Tabs.Content value="catalog" tabIndex={-1} className={FILLING}>
        <Shelf editor={editor} />
      </Tabs.Content>
      <Tabs.Content value="history" tabIndex={-1} className={FILLING}>
        <HistoryPanel editor={editor} />
      </Tabs.Content>
    </TabbedPanel>
  )
}

export function RightPanel({ editor }: { editor: Editor }): ReactNode {
  const { workbench, playtest } = editor
  useEffect(() => {
    let { toolName } = workbench
    const inspect = (): void =>
      void (['world', 'playtest', 'comments'].includes(editor.shown.rightTab) && editor.show({ rightTab: 'inspector' }))
    const stops = [
      workbench.changed.listen(
        () =>
          toolName !== (toolName = workbench.toolName) &&
          editor.show({ rightTab: toolName ? 'inspector' : 'playtest' }),
      ),
      // Not from the list of problems, where each one selects its object.
      workbench.selection.changed.listen(() => workbench.selection.objects.length > 0 && inspect()),
    ]
    return () => stops.forEach((stop) => stop())
  }, [editor, workbench])
  if (editor.shown.rightTab === 'comments') return <CommentsPanel editor={editor} />
  return (
    <TabbedPanel
      editor={editor}
      name="rightTab"
      label="Details"
      tabs={{
        inspector: 'Inspector',
        world: 'World',
        problems: (
          <>
            Problems
            <ProblemCount problems={editor.problems} />
          </>
        ),
        ...(playtest && { playtest: 'Playtest' }),
      }}
    >
      <Tabs.Content value="inspector" className={SCROLLING}>
        <Inspector editor={editor} />
      </Tabs.Content>
      <Tabs.Content value="world" className={SCROLLING}>
        <WorldPanel editor={editor} />
      </Tabs.Content>
      <Tabs.Content value="problems" className={SCROLLING}>
        <ProblemsPanel editor={editor} />
      </Tabs.Content>
      {playtest && (
        <Tabs.Content value="playtest" className={SCROLLING}>
          <PlaytestPanel editor={editor} playtest={playtest} />
        </Tabs.Content>
      )}
    </TabbedPanel>
  )
}

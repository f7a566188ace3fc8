import type { ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { GuideCard } from '@/app/guide/guide-card'
import type { WorldInfo } from '@/server/api/types'
import { MergePanel } from '../branches/merge-panel'
import { CompareBar } from '../compare/compare-bar'
import type { Editor } from '../editor/editor'
import { useShortcuts } from '../editor/use-shortcuts'
import { FrozenBar } from '../history/frozen-bar'
import { DropZone } from '../imports/drop-zone'
import { ReviewBar } from '../reviews/review-bar'
import { NameWork } from '../unsaved/name-work'
import { ContextMenu } from './context-menu'
import { OpenDialog } from './open-dialog'
import { PanelLayout } from './panel-layout'
import { LeftPanel, RightPanel } from './side-panels'
import { StatusBar } from './status-bar'
import { TopBar } from './top-bar'
import { ViewArea } from './view-area'

export function Shell({ editor, world }: { editor: Editor; world: WorldInfo }): ReactNode {
  useSignals(editor.changed)
  useShortcuts(editor)
  return (
    <div className="flex h-dvh flex-col overflow-hidden select-none">
      <TopBar editor={editor} world={world} />
      <ReviewBar editor={editor}>
        {editor.comparison ? (
          <CompareBar editor={editor} comparison={editor.comparison} />
        ) : (
          <FrozenBar editor={editor} />
        )}
      </ReviewBar>
      <main className="min-h-0 flex-1">
        <PanelLayout
          editor={editor}
          left={
            editor.merging ? (
              <MergePanel editor={editor} merging={editor.merging} world={world} />
            ) : (
              <LeftPanel editor={editor} />
            )
          }
          right={
            <div className="flex h-full flex-col">
              <div className="min-h-0 flex-1">
                <RightPanel editor={editor} />
              </div>
              <GuideCard editor={editor} />
            </div>
          }
        >
          <ViewArea editor={editor} />
        </PanelLayout>
      </main>
      <StatusBar editor={editor} />
      {editor.work && <NameWork work={editor.work} world={world} />}
      <ContextMenu editor={editor} />
      <DropZone editor={editor} />
      <OpenDialog editor={editor} world={world} />
    </div>
  )
}

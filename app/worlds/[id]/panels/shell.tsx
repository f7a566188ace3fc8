import type { ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { PlayHud } from '@/app/stage/play-hud'
import { StageSlot } from '@/app/stage/stage-slot'
import type { WorldInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { PlayPane } from '../editor/panes'
import { useShortcuts } from '../editor/use-shortcuts'
import { PANE_LAYOUTS } from '../editor/viewport'
import { DropZone } from '../imports/drop-zone'
import { GroundDialog } from '../imports/ground-dialog'
import { ModelDialog } from '../imports/model-dialog'
import { FrameGraph } from './frame-graph'
import { PublishDialog } from './publish-dialog'
import { RefusalBanner } from './refusal-banner'
import { ShortcutSheet } from './shortcut-sheet'
import { SidePanel } from './side-panel'
import { StatusBar } from './status-bar'
import { ToolBar } from './tool-bar'
import { TopBar } from './top-bar'

export function Shell({ editor, world }: { editor: Editor; world: WorldInfo }): ReactNode {
  useSignals(editor.changed)
  useShortcuts(editor)
  const { dialog } = editor
  return (
    <div className="flex h-dvh flex-col overflow-hidden select-none">
      <TopBar editor={editor} world={world} />
      <div className="flex min-h-0 flex-1">
        <main className="relative min-w-0 flex-1">
          <StageSlot stage={editor.stage} />
          <PaneFrames editor={editor} />
          <ToolBar editor={editor} />
          <RefusalBanner editor={editor} />
          {editor.shown.frameGraph && <FrameGraph stage={editor.stage} />}
        </main>
        <SidePanel editor={editor} />
      </div>
      <StatusBar editor={editor} />
      <DropZone editor={editor} />
      {dialog?.name === 'publish' && <PublishDialog editor={editor} world={world} />}
      {dialog?.name === 'shortcuts' && <ShortcutSheet editor={editor} />}
      {dialog?.name === 'model' && <ModelDialog editor={editor} files={dialog.files} replacing={dialog.replacing} />}
      {dialog?.name === 'ground' && <GroundDialog editor={editor} files={dialog.files} replacing={dialog.replacing} />}
    </div>
  )
}

/** The lines between panes, and what the playtest shows over its own. */
function PaneFrames({ editor: { panes, playtest } }: { editor: Editor }): ReactNode {
  return panes.map((pane, index) => {
    const { x, y, width, height } = PANE_LAYOUTS[panes.length - 1][index]
    const style = { left: `${x * 100}%`, top: `${y * 100}%`, width: `${width * 100}%`, height: `${height * 100}%` }
    return (
      <div
        key={index}
        style={style}
        className={`pointer-events-none absolute border-base ${x > 0 ? 'border-l-2' : ''} ${y > 0 ? 'border-t-2' : ''}`}
      >
        {pane instanceof PlayPane && playtest && <PlayHud client={playtest.client} />}
      </div>
    )
  })
}

import { Eye, Flame, Footprints, Grid2x2, House, MessageSquarePlus, Package } from 'lucide-react'
import { Fragment, type DragEvent, type ReactNode } from 'react'
import { Group, Panel, Separator } from 'react-resizable-panels'
import { useSignals } from '@/app/data/use-signals'
import { PlayHud } from '@/app/hud/play-hud'
import { StageSlot } from '@/app/stage/stage-slot'
import { Button } from '@/app/ui/button'
import { DeletedBanner } from '../branches/deleted-notice'
import { MergeBanner } from '../branches/merge-banner'
import { hasComments } from '../comments/comment-actions'
import { PinLayer } from '../comments/pin-layer'
import { ThreadPopup } from '../comments/thread-popup'
import { Legend } from '../compare/legend'
import { WipeSlider } from '../compare/wipe-slider'
import { ACTIONS, runAction } from '../editor/actions'
import type { Editor } from '../editor/editor'
import { hudPane } from '../editor/hud-pane'
import { DamagedBanner } from '../damage/damaged-banner'
import { paneShares } from '../editor/pane-layout'
import { PlayPane } from '../editor/panes'
import { HeatCard } from '../heat/heat-card'
import { RestoreBanner } from '../history/restore-banner'
import { SavingBanner } from '../unsaved/saving-banner'
import { ActionButton } from './action-controls'
import { FrameGraph } from './frame-graph'
import { Minimap } from './minimap'
import { PlaytestBar } from './playtest/playtest-bar'
import { PlaytestStatus } from './playtest/playtest-status'
import { SHELF_DRAG } from './shelf/shelf-items'
import { ToolBar } from './tool-bar'

const BANNER = 'pointer-events-auto flex items-center gap-2 floating py-1 pr-1 pl-3 *:min-w-0'

/** The canvas, and all that floats over it. */
export function ViewArea({ editor }: { editor: Editor }): ReactNode {
  const { shown, panes, playtest, viewport } = editor
  const shares = paneShares(panes.length, shown.split)
  const percent = (share: number): string => `${share * 100}%`

  // Dragging from the shelf has already put the thing in hand, so a drop is only a click.
  function dragFromShelf(event: DragEvent): void {
    if (!event.dataTransfer.types.includes(SHELF_DRAG) || event.target !== editor.stage.canvas) return
    event.preventDefault()
    const at = { x: event.nativeEvent.offsetX, y: event.nativeEvent.offsetY }
    if (event.type === 'drop') viewport.click(at)
    else viewport.input({ type: 'move', ...at, shift: false, ctrl: false, alt: false })
  }
  return (
    <div className="relative size-full overflow-hidden" onDragOver={dragFromShelf} onDrop={dragFromShelf}>
      <StageSlot stage={editor.stage} />
      <Marquee editor={editor} />
      {hasComments(editor) && <PinLayer editor={editor} />}
      {panes.map((pane, index) => {
        const { x, y, width, height } = shares[index]
        return (
          <div
            key={index}
            style={{ left: percent(x), top: percent(y), width: percent(width), height: percent(height) }}
            className={`@container pointer-events-none absolute border-base ${y > 0 ? 'border-t-2' : ''}`}
          >
            {pane instanceof PlayPane && playtest && (
              <Fragment key={playtest.key}>
                <PlayHud
                  view={playtest.game.view}
                  stage={editor.stage}
                  pane={hudPane(editor, pane)}
                  readOnly={playtest.mode === 'replay'}
                >
                  <PlaytestStatus playtest={playtest} />
                </PlayHud>
                <PlaytestBar editor={editor} playtest={playtest} main={index === 0} />
              </Fragment>
            )}
            {index === 0 && <MainPaneControls editor={editor} />}
          </div>
        )
      })}
      {panes.length > 1 && (
        <div className="pointer-events-none absolute inset-0">
          <Group
            onLayoutChange={({ 'main-pane': share }) =>
              void (Math.abs(share / 100 - shown.split) > 0.001 && editor.show({ split: share / 100 }))
            }
          >
            <Panel id="main-pane" defaultSize={percent(shown.split)} minSize="25%" maxSize="75%" />
            <Separator
              aria-label="Width of the main view"
              className="pointer-events-auto w-2.5 bg-base bg-clip-content px-1 outline-none focus-visible:bg-accent data-[separator=active]:bg-accent data-[separator=hover]:bg-accent"
            />
            <Panel id="pane-beside" />
          </Group>
        </div>
      )}
      <ToolBar editor={editor} />
      <ThreadPopup editor={editor} />
      <DeletedBanner editor={editor}>
        <DamagedBanner editor={editor}>
          <SavingBanner editor={editor} />
        </DamagedBanner>
      </DeletedBanner>
      {shown.frameGraph && <FrameGraph stage={editor.stage} />}
    </div>
  )
}

function MainPaneControls({ editor }: { editor: Editor }): ReactNode {
  const { shown, workbench, following, comments } = editor
  useSignals(workbench.changed, workbench.history.changed, comments.changed)
  const { peer } = following
  const prefab = workbench.prefabEdit
  const comparison = shown.playing ? undefined : editor.comparison
  return (
    <>
      {comparison && <WipeSlider comparison={comparison} />}
      {peer && <div className="absolute inset-0 border-3" style={{ borderColor: peer.user.colour }} />}
      <div className={`absolute inset-x-14 grid justify-items-center gap-2 ${shown.playing ? 'top-15' : 'top-2.5'}`}>
        {comparison && <Legend comparison={comparison} />}
        {editor.merging && <MergeBanner editor={editor} merging={editor.merging} />}
        {peer && (
          <div role="status" className={BANNER}>
            <Eye size={15} className="shrink-0" style={{ color: peer.user.colour }} />
            <span className="truncate">Following {peer.user.name}</span>
            <Button look="quiet" onClick={() => following.stop()}>
              Stop
            </Button>
          </div>
        )}
        {comments.placing && !comments.unsent && (
          <div role="status" className={BANNER}>
            <MessageSquarePlus size={15} className="shrink-0 text-accent" />
            <span className="truncate">Choose a spot or an object</span>
            <Button look="quiet" onClick={() => comments.dismiss()}>
              Cancel
            </Button>
          </div>
        )}
        <RestoreBanner editor={editor} />
        {prefab && (
          <div role="status" className={BANNER}>
            <Package size={15} className="shrink-0 text-accent" />
            <span className="truncate">Editing {prefab.name}. What you add inside the line joins it.</span>
            <Button look="quiet" onClick={() => runAction(ACTIONS.cancelPrefabEdit, editor)}>
              Cancel
            </Button>
            <Button look="primary" onClick={() => runAction(ACTIONS.savePrefab, editor)}>
              Save prefab
            </Button>
          </div>
        )}
      </div>
      <div
        role="group"
        aria-label="View"
        className="pointer-events-auto absolute top-2.5 right-2.5 grid gap-0.5 floating p-1"
      >
        {!shown.playing && <ActionButton editor={editor} name="topDown" icon={Grid2x2} side="left" />}
        <ActionButton editor={editor} name="showPermissions" icon={Footprints} side="left" />
        {!shown.playing && !editor.forGuest && <ActionButton editor={editor} name="heatMap" icon={Flame} side="left" />}
        {!shown.playing && <ActionButton editor={editor} name="hideRoofs" icon={House} side="left" />}
      </div>
      {shown.heatMap && !shown.playing && <HeatCard editor={editor} />}
      {shown.minimap && !shown.playing && <Minimap editor={editor} />}
    </>
  )
}

function Marquee({ editor: { viewport, workbench } }: { editor: Editor }): ReactNode {
  useSignals(viewport.pointed, workbench.changed, workbench.selection.changed)
  const box = viewport.marquee
  return (
    box && (
      <div
        className="pointer-events-none absolute rounded-xs border border-accent bg-accent/15"
        style={{ left: box.x, top: box.y, width: box.width, height: box.height }}
      />
    )
  )
}

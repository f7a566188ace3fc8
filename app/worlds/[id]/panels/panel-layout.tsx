import { useEffect, useRef, useSyncExternalStore, type ReactNode } from 'react'
import { Group, Panel, Separator, usePanelRef, type Layout } from 'react-resizable-panels'
import { showsComments } from '../comments/comment-actions'
import { CommentsPanel } from '../comments/comments-panel'
import type { Editor } from '../editor/editor'

export const DIVIDER =
  'relative z-10 w-px bg-line outline-none focus-visible:bg-accent focus-visible:shadow-[0_0_0_1px_var(--color-accent)] data-[separator=active]:bg-accent data-[separator=hover]:bg-accent'

function useWidthOver(pixels: number): boolean {
  const listen = (listener: () => void): (() => void) => {
    addEventListener('resize', listener)
    return () => removeEventListener('resize', listener)
  }
  return useSyncExternalStore(listen, () => innerWidth > pixels)
}

/** The view, between two panels that can be resized or put away. On a phone there is only the view, which comments cover. */
export function PanelLayout({
  editor,
  left,
  right,
  children,
}: {
  editor: Editor
  left: ReactNode
  right: ReactNode
  children: ReactNode
}): ReactNode {
  const { leftPanel, rightPanel, leftWidth, rightWidth } = editor.shown
  const roomy = useWidthOver(760)
  const [leftRef, rightRef] = [usePanelRef(), usePanelRef()]
  const [hasLeft, hasRight] = [leftPanel && roomy, rightPanel && roomy]
  useEffect(() => {
    // A panel that has only just been put back is not measured until the next frame.
    const frame = requestAnimationFrame(() => {
      leftRef.current?.resize(leftWidth)
      rightRef.current?.resize(rightWidth)
    })
    return () => cancelAnimationFrame(frame)
  }, [leftRef, rightRef, leftWidth, rightWidth, hasLeft, hasRight])
  const group = useRef<HTMLDivElement>(null)
  // From the shares, since the panels have not been drawn at their new widths yet. Each divider takes a pixel.
  function keepWidths(percents: Layout): void {
    const room = group.current!.offsetWidth - Number(hasLeft) - Number(hasRight)
    const widthOf = (id: string): number => Math.round((room * percents[id]) / 100)
    editor.show({
      leftWidth: hasLeft ? widthOf('left-panel') : leftWidth,
      rightWidth: hasRight ? widthOf('right-panel') : rightWidth,
    })
  }
  const side = { maxSize: '40%', groupResizeBehavior: 'preserve-pixel-size', className: 'bg-panel' } as const
  return (
    <Group
      resizeTargetMinimumSize={{ fine: 6, coarse: 20 }}
      onLayoutChanged={(layout, { isUserInteraction }) => isUserInteraction && keepWidths(layout)}
      elementRef={group}
    >
      {hasLeft && (
        <>
          <Panel id="left-panel" panelRef={leftRef} defaultSize={leftWidth} minSize={190} {...side}>
            {left}
          </Panel>
          <Separator aria-label="Width of the left panel" className={DIVIDER} disableDoubleClick />
        </>
      )}
      <Panel id="view" minSize={240} className="relative">
        {children}
        {!roomy && showsComments(editor) && (
          <div className="absolute inset-0 z-30">
            <CommentsPanel editor={editor} covering />
          </div>
        )}
      </Panel>
      {hasRight && (
        <>
          <Separator aria-label="Width of the right panel" className={DIVIDER} disableDoubleClick />
          <Panel id="right-panel" panelRef={rightRef} defaultSize={rightWidth} minSize={260} {...side}>
            {right}
          </Panel>
        </>
      )}
    </Group>
  )
}

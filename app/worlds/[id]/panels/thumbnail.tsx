import { useCallback, useEffect, useRef, type CSSProperties, type ReactNode } from 'react'
import type { Editor } from '../editor/editor'

const GATHER_MS = 150

interface LazyPictureProps {
  editor: Editor
  draw(stillWanted: () => boolean): Promise<ImageData | undefined> | ImageData | undefined
  style?: CSSProperties
}

/** Drawn once it is scrolled into view, and again when art has arrived or the catalog has changed. */
export function LazyPicture({ editor: { view, session }, draw, style }: LazyPictureProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null)
  useEffect(() => {
    const element = canvas.current!
    let visible = false
    let shown: ImageData | undefined
    let timer: ReturnType<typeof setTimeout> | undefined
    async function paint(): Promise<void> {
      timer = undefined
      const image = visible ? await draw(() => visible) : undefined
      if (!image || image === shown || !visible) return
      Object.assign(element, { width: image.width, height: image.height })
      element.getContext('2d')?.putImageData((shown = image), 0, 0)
    }
    const paintSoon = (): void => void (timer ??= setTimeout(paint, GATHER_MS))
    const observer = new IntersectionObserver((entries) => (visible = entries.at(-1)!.isIntersecting) && void paint())
    observer.observe(element)
    let { revision } = view.shapes
    const stops = [
      view.downloads.changed.listen(paintSoon),
      session.draft.changed.listen(() => revision !== (revision = view.shapes.revision) && paintSoon()),
    ]
    return () => {
      visible = false
      observer.disconnect()
      stops.forEach((stop) => stop())
    }
  }, [view, session, draw])
  return (
    <canvas ref={canvas} aria-hidden width={1} height={1} style={style} className="aspect-square! w-full rounded-md" />
  )
}

export function Thumbnail({ editor, renderable }: { editor: Editor; renderable: string }): ReactNode {
  return (
    <LazyPicture
      editor={editor}
      draw={useCallback(
        (stillWanted: () => boolean) => editor.thumbnails.of(renderable, stillWanted),
        [editor, renderable],
      )}
    />
  )
}

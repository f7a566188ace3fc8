import { useEffect, useRef, type ReactNode } from 'react'
import type { Stage } from './stage'

const GATHER_MS = 150

/** Drawn once it is scrolled into view, and again when art has arrived or the catalog has changed. */
export function Thumbnail({ stage: { thumbnails }, renderable }: { stage: Stage; renderable: string }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null)
  useEffect(() => {
    const element = canvas.current!
    let visible = false
    let shown: ImageData | undefined
    let timer: ReturnType<typeof setTimeout> | undefined
    function show(image: ImageData | undefined): void {
      if (!image || image === shown) return
      Object.assign(element, { width: image.width, height: image.height })
      element.toggleAttribute('data-drawn', true)
      element.getContext('2d')?.putImageData((shown = image), 0, 0)
    }
    async function paint(): Promise<void> {
      timer = undefined
      const image = visible ? await thumbnails.of(renderable, () => visible) : undefined
      if (visible) show(image)
    }
    let mounted = true
    void thumbnails.lastOf(renderable)?.then((image) => mounted && !shown && show(image))
    const observer = new IntersectionObserver((entries) => (visible = entries.at(-1)!.isIntersecting) && void paint())
    observer.observe(element)
    const stopListening = thumbnails.outdated.listen(() => void (timer ??= setTimeout(paint, GATHER_MS)))
    return () => {
      mounted = visible = false
      observer.disconnect()
      stopListening()
    }
  }, [thumbnails, renderable])
  return <canvas ref={canvas} aria-hidden width={1} height={1} className="aspect-square! w-full rounded-md" />
}

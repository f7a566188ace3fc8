import { useEffect, useRef, type ComponentProps, type ReactNode } from 'react'
import type { RenderJob } from '@/engine/render/job'
import { sameData } from '@/engine/world/same-data'
import type { Editor } from '../editor/editor'

interface JobPictureProps extends ComponentProps<'canvas'> {
  editor: Editor
  width: number
  height: number
  job(): RenderJob
}

/** One at a time, so that a picture that is out of date before its turn is never drawn. */
let queue: Promise<unknown> = Promise.resolve()

/** Drawn by the editor's own renderer once it is scrolled into view, and again when the job is another function or art has arrived. */
export function JobPicture({ editor: { view, stage }, job, width, height, ...rest }: JobPictureProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null)
  const shown = useRef<RenderJob>(undefined)
  useEffect(() => {
    let [visible, waiting] = [false, false]
    async function draw(): Promise<void> {
      waiting = false
      const next = visible && job()
      if (!next || sameData(next, shown.current)) return
      const { data } = await stage.renderer.capture(width, height, next)
      canvas.current?.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(data), width), 0, 0)
      shown.current = next
    }
    function drawSoon(): void {
      // It fails only while the context is lost, and the old picture then stays.
      if (!waiting) queue = queue.then(draw).catch(() => undefined)
      waiting = true
    }
    const observer = new IntersectionObserver((entries) => (visible = entries.at(-1)!.isIntersecting) && drawSoon())
    observer.observe(canvas.current!)
    const stop = view.downloads.changed.listen(drawSoon)
    return () => {
      visible = false
      observer.disconnect()
      stop()
    }
  }, [view, stage, job, width, height])
  return <canvas ref={canvas} width={width} height={height} {...rest} />
}

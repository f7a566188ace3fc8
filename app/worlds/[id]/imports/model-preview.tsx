import { useEffect, useRef, useState, type ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { portraitJob } from '@/engine/view/portrait'
import type { Shape } from '@/engine/view/shape'
import type { Footprint } from '@/engine/world/catalog'
import { clamp } from '@/engine/world/coordinates'
import type { Editor } from '../editor/editor'

const SIZE = { width: 800, height: 600 }

/** The model on the tile grid, drawn by the editor's own renderer. */
export function ModelPreview({
  editor: { view, stage },
  shape,
  footprint,
}: {
  editor: Editor
  shape: Shape
  footprint: Footprint
}): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null)
  const [angles, setAngles] = useState({ yaw: 32, pitch: 26 })
  const drawing = useRef<Promise<unknown>>(Promise.resolve())
  useSignals(view.downloads.changed)

  // After every render, since each one means that the model, the view or a texture has changed.
  useEffect(() => {
    let newest = true
    const draw = async (): Promise<void> => {
      if (!newest) return
      const { data } = await stage.renderer.capture(
        SIZE.width,
        SIZE.height,
        portraitJob([shape], view.textures, { ...SIZE, ...angles, footprint }),
      )
      canvas.current?.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(data), SIZE.width), 0, 0)
    }
    // It fails only while the context is lost, and the old picture then stays.
    drawing.current = drawing.current.then(draw).catch(() => undefined)
    return () => void (newest = false)
  })

  return (
    <canvas
      ref={canvas}
      {...SIZE}
      role="img"
      aria-label="The model on the tile grid"
      className="w-full cursor-grab touch-none rounded-lg bg-linear-to-b from-[#2d3440] to-[#1d2129]"
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ buttons, movementX, movementY }) =>
        buttons &&
        setAngles(({ yaw, pitch }) => ({ yaw: yaw - movementX * 0.5, pitch: clamp(pitch + movementY * 0.4, 2, 89) }))
      }
    />
  )
}

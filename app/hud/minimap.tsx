import { useEffect, useRef, type MouseEvent, type ReactNode } from 'react'
import type { Point } from '@/engine/world/coordinates'
import { useWatched } from '../data/use-watched'
import { useHud } from './hud'
import { drawMinimap, placeOnMinimap } from './minimap-drawing'
import { NearbyMap, ON_THE_CPU } from './nearby-map'
import { LOOK_AGAIN_MS } from './use-catalog'

/** The map is drawn north up, when there is news. Turning with the camera only sets a style. */
export function Minimap({ className, takeClick }: { className: string; takeClick?(place: Point): void }): ReactNode {
  const { view, client, readOnly } = useHud()
  const [canvas, needle] = [useRef<HTMLCanvasElement>(null), useRef<HTMLSpanElement>(null)]
  useEffect(() => {
    const element = canvas.current!
    const map = new NearbyMap(view.scene.view)
    let size = 0
    const draw = (): void => void (size > 0 && drawMinimap(element.getContext('2d', ON_THE_CPU)!, size, map, client))
    const turn = (): void => void (element.style.rotate = needle.current!.style.rotate = `${view.yaw}deg`)
    const observer = new ResizeObserver(([{ contentRect }]) => {
      size = contentRect.width
      element.width = element.height = Math.round(size * devicePixelRatio)
      draw()
    })
    observer.observe(element)
    const timer = setInterval(draw, LOOK_AGAIN_MS)
    const stops = [client.changed.listen(draw), view.turned.listen(turn)]
    turn()
    return () => {
      observer.disconnect()
      clearInterval(timer)
      stops.forEach((stop) => stop())
    }
  }, [view, client, canvas, needle])

  // An offset is in the canvas's own frame, however it is turned.
  function walk({ nativeEvent: { offsetX, offsetY }, currentTarget }: MouseEvent): void {
    if (readOnly || !client.self) return
    const { x, y } = placeOnMinimap(client.self, currentTarget.clientWidth, { x: offsetX, y: offsetY })
    if (takeClick) takeClick({ x, y })
    else void client.walkTo(x, y)
  }
  return (
    <div className={`absolute size-(--map) ${className}`}>
      <div className="pointer-events-auto size-full rounded-full border border-white/15 bg-base/90 p-[3px] shadow-lg shadow-black/25">
        <canvas
          ref={canvas}
          role="img"
          aria-label="Minimap"
          onClick={walk}
          className={`size-full rounded-full will-change-transform ${readOnly ? '' : 'cursor-pointer'}`}
        />
      </div>
      <button
        type="button"
        aria-label="Face north"
        aria-keyshortcuts="N"
        title="Face north (N)"
        onClick={() => view.faceNorth()}
        className="group pointer-events-auto absolute top-[9%] left-[9%] grid size-(--target) -translate-1/2 place-items-center rounded-full -outline-offset-2"
      >
        <span
          ref={needle}
          className="size-7 rounded-full border border-white/15 bg-base will-change-transform group-hover:bg-hover"
        >
          <svg viewBox="-13 -13 26 26" aria-hidden>
            <path d="M0-10 4 0H-4Z" className="fill-[#ff6b5e]" />
            <path d="M0 10 4 0H-4Z" className="fill-ink" />
            <circle r="1.4" className="fill-base" />
          </svg>
        </span>
      </button>
      <Position />
    </div>
  )
}

function Position(): ReactNode {
  const { client } = useHud()
  const text = useWatched(client.changed, () => client.self && `${client.self.x}, ${client.self.y}`)
  return (
    text && (
      <span
        role="note"
        aria-label="Player position"
        className="pointer-events-auto absolute -bottom-2 left-1/2 -translate-x-1/2 rounded-full border border-white/15 bg-base px-2 text-[11px] leading-4.5 whitespace-nowrap tabular-nums"
      >
        {text}
      </span>
    )
  )
}

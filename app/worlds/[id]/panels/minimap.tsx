import { useEffect, useRef, type PointerEvent, type ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { drawMap } from '@/engine/formats/map-picture'
import { along, distanceToHeight } from '@/engine/view/vector'
import type { Viewpoint } from '@/engine/view/viewpoint'
import { clampToBox, type Point } from '@/engine/world/coordinates'
import { personColour } from '@/engine/world/person-colour'
import { outlineOf } from '@/engine/world/polygon'
import { sameItems } from '@/engine/world/same-items'
import { PlaceDots } from '../compare/place-dots'
import type { Editor } from '../editor/editor'

const SIDE = 128
/** It is drawn again once edits have paused this long, so it never costs a stroke a frame. */
const PAUSE_MS = 500

/** The ground in the corners of the view, or as far towards the horizon as is worth showing. */
function seenGround(viewpoint: Viewpoint): Point[] {
  const { orbit, size } = viewpoint
  return outlineOf({ x: 0, y: 0, ...size }).map(({ x, y }) => {
    const ray = viewpoint.rayThrough(x, y)
    const reach = Math.min(
      distanceToHeight(ray, orbit.target[2]) ?? Infinity,
      orbit.topDown ? Infinity : orbit.distance * 3,
    )
    const [east, north] = along(ray.origin, ray.direction, reach)
    return { x: east, y: north }
  })
}

export function Minimap({ editor }: { editor: Editor }): ReactNode {
  const { workbench, viewport, session, editPane, peers, stage } = editor
  const { draft } = workbench
  const canvas = useRef<HTMLCanvasElement>(null)
  useSignals(viewport.looked, session.presence.changed, draft.changed)
  useEffect(() => {
    const element = canvas.current!
    let timer: ReturnType<typeof setTimeout>
    async function draw(): Promise<void> {
      // The view's own chunks come first.
      if (stage.canvas.ariaBusy === 'true' || workbench.dragging) return drawSoon()
      const { width, height, data } = await drawMap(
        draft.terrain,
        draft.content,
        SIDE * Math.min(1.5, devicePixelRatio),
        draft.scenery,
      )
      Object.assign(element, { width, height })
      element.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0)
    }
    function drawSoon(): void {
      clearTimeout(timer)
      // After a failed fetch the old picture stays until the next change.
      timer = setTimeout(() => draw().catch(() => undefined), PAUSE_MS)
    }
    drawSoon()
    // Chunks that merely arrive change nothing, and drawing fetches some.
    const state = (): unknown[] => [draft.revision, draft.terrain.bounds, draft.unbakedPatches]
    let seen = state()
    const stop = draft.changed.listen(() => sameItems(seen, (seen = state())) || drawSoon())
    return () => (stop(), clearTimeout(timer))
  }, [draft, workbench, stage])

  const { bounds } = draft.terrain
  const metres = Math.max(bounds.width, bounds.height) / SIDE
  function goTo(event: PointerEvent<HTMLElement>): void {
    if (event.buttons !== 1) return
    event.currentTarget.setPointerCapture(event.pointerId)
    const { left, bottom, width, height } = canvas.current!.getBoundingClientRect()
    const [east, north] = [(event.clientX - left) / width, (bottom - event.clientY) / height]
    const place = clampToBox({ x: bounds.x + east * bounds.width, y: bounds.y + north * bounds.height }, bounds)
    if (editor.playtests.picking === 'teleport') editor.playtests.teleport(place)
    else if (!editor.shown.playing) editor.lookAt(place)
  }
  const { viewpoint } = editPane.probe
  const line = { vectorEffect: 'non-scaling-stroke', strokeWidth: 1.5, strokeLinejoin: 'round' } as const
  return (
    <div
      role="img"
      aria-label="Minimap, north up. A click goes there."
      onPointerDown={goTo}
      onPointerMove={goTo}
      style={{ width: Math.max(24, bounds.width / metres), height: Math.max(24, bounds.height / metres) }}
      className="pointer-events-auto absolute right-2.5 bottom-2.5 box-content cursor-crosshair touch-none overflow-hidden floating origin-bottom-right @max-lg:scale-65 @max-xs:hidden"
    >
      <canvas ref={canvas} width={1} height={1} className="size-full" />
      <svg
        viewBox={`${bounds.x} ${bounds.y} ${bounds.width} ${bounds.height}`}
        preserveAspectRatio="none"
        className="absolute inset-0 size-full -scale-y-100"
      >
        {[...draft.content.claims].map(([id, { x, y, width, height, by }]) => (
          <rect
            key={id}
            {...{ x, y, width, height }}
            {...line}
            fill={personColour(by.id)}
            fillOpacity={0.25}
            stroke={personColour(by.id)}
          />
        ))}
        {viewpoint && (
          <polygon
            points={seenGround(viewpoint)
              .map(({ x, y }) => `${x},${y}`)
              .join(' ')}
            {...line}
            className="fill-white/15 stroke-white"
          />
        )}
        {editor.comparison && <PlaceDots comparison={editor.comparison} radius={3.5 * metres} />}
        {peers.map(
          ({ client, user, camera }) =>
            camera && (
              <circle
                key={client}
                cx={camera.target[0]}
                cy={camera.target[1]}
                r={4 * metres}
                {...line}
                fill={user.colour}
                className="stroke-base"
              />
            ),
        )}
      </svg>
    </div>
  )
}

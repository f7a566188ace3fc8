import { useEffect, useState, type PointerEvent, type ReactNode } from 'react'
import { fitted, MapPicture, placed } from '@/app/generator/map-picture'
import { PreviewFrame } from '@/app/generator/preview-frame'
import { ImportCaption, pictureOf } from '@/app/imports/import-picture'
import type { Placement } from '@/engine/build/landing/placement'
import type { Draft } from '@/engine/draft/draft'
import { drawMap } from '@/engine/formats/map-picture'
import type { Point } from '@/engine/world/coordinates'
import type { Pixels } from '@/engine/world/texture'
import type { PreviewedImport } from '@/server/api/types'

const MAP_PIXELS = 400

interface PlacementMapProps {
  draft: Draft
  imported: PreviewedImport
  /** Of its south-west tile. */
  place: Placement
  busy: boolean
  onMove(place: Point): void
}

/** The world's map, with the import lying on it to be dragged. */
export function PlacementMap({ draft, imported, place, busy, onMove }: PlacementMapProps): ReactNode {
  const { bounds } = draft.terrain
  const { width, height } = imported.bounds
  const [map, setMap] = useState<Pixels>()
  const [grip, setGrip] = useState<Point>()
  // Without the map, the place can still be chosen.
  useEffect(
    () => void drawMap(draft.terrain, draft.content, MAP_PIXELS, draft.scenery).then(setMap, () => undefined),
    [draft, bounds],
  )

  function tileUnder({ currentTarget, clientX, clientY }: PointerEvent): Point {
    const frame = currentTarget.getBoundingClientRect()
    return {
      x: bounds.x + ((clientX - frame.left) / frame.width) * bounds.width,
      y: bounds.y + ((frame.bottom - clientY) / frame.height) * bounds.height,
    }
  }
  const moveTo = (tile: Point, held: Point): void =>
    onMove({ x: Math.round(tile.x - held.x), y: Math.round(tile.y - held.y) })
  function press(event: PointerEvent): void {
    const tile = tileUnder(event)
    const within = { x: tile.x - place.x, y: tile.y - place.y }
    const onIt = within.x >= 0 && within.y >= 0 && within.x <= width && within.y <= height
    const held = onIt ? within : { x: width / 2, y: height / 2 }
    event.currentTarget.setPointerCapture(event.pointerId)
    setGrip(held)
    moveTo(tile, held)
  }

  return (
    <PreviewFrame busy={busy} caption={<ImportCaption world={imported} />}>
      <div
        className="absolute cursor-move touch-none select-none"
        style={fitted(bounds)}
        onPointerDown={press}
        onPointerMove={(event) => grip && moveTo(tileUnder(event), grip)}
        onLostPointerCapture={() => setGrip(undefined)}
      >
        {map && <MapPicture pixels={map} label="The world" />}
        <img
          src={pictureOf(imported)}
          alt="Where the import lands"
          draggable={false}
          className={`absolute max-w-none shadow-[0_0_0_9999px_rgb(0_0_0/0.35)] outline-2 outline-accent ${place.ground || place.heights ? '' : 'opacity-60'}`}
          style={placed({ x: place.x, y: place.y, width, height }, bounds)}
        />
      </div>
    </PreviewFrame>
  )
}

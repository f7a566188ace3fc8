import { useEffect, useRef, type CSSProperties, type ReactNode } from 'react'
import type { Box } from '@/engine/world/coordinates'
import { grownBounds } from '@/engine/world/landscape/growth'
import type { Pixels } from '@/engine/world/texture'
import { counted, formatNumber } from '../data/format'
import { PreviewFrame } from './preview-frame'
import type { PreviewedWorld, PreviewFacts, PreviewRequest } from './preview-messages'
import { usePreview } from './use-preview'

interface MapPreviewProps {
  /** With none, the last picture stays, dimmed. */
  request: PreviewRequest | undefined
  world?: PreviewedWorld
  /** The bounds that a growth adds to. */
  present?: Box
}

const percent = (part: number, whole: number): string => `${(part / whole) * 100}%`

/** A shaded map of what will be made, north up. */
export function MapPreview({ request, world, present }: MapPreviewProps): ReactNode {
  const { picture, facts, error, drawing } = usePreview(request, world)
  const growth = picture?.request.growth
  const bounds = growth && present ? grownBounds(present, growth) : picture?.request.origin.bounds
  const caption = request && bounds && (
    <>
      <span>
        {formatNumber(bounds.width)} × {formatNumber(bounds.height)} tiles
      </span>
      {facts && <span>{describe(facts, growth ? 'new plant' : 'plant')}</span>}
    </>
  )
  return (
    <PreviewFrame busy={drawing} caption={caption}>
      {picture && bounds && (
        <div className={`absolute transition-opacity ${request ? '' : 'opacity-30'}`} style={fitted(bounds)}>
          <Picture pixels={picture.pixels} />
          {growth && present && (
            <div
              className="absolute border border-dashed border-white shadow-[0_0_0_1px_rgb(0_0_0/0.45)]"
              style={placed(present, bounds)}
            />
          )}
        </div>
      )}
      {error && <p className="px-8 text-center text-muted">The preview could not be drawn. {error}</p>}
    </PreviewFrame>
  )
}

function describe({ lowest, highest, plants }: PreviewFacts, noun: string): string {
  const [low, high] = [lowest, highest].map((metres) => formatNumber(Math.round(metres) + 0).replace('-', '−'))
  return [
    low === high ? `Level at ${low} m` : `${low} to ${high} m high`,
    ...(plants ? [counted(plants, noun)] : []),
  ].join(' · ')
}

function fitted({ width, height }: Box): CSSProperties {
  const longer = Math.max(width, height)
  return { width: percent(width, longer), height: percent(height, longer), minWidth: 2, minHeight: 2 }
}

function placed(inner: Box, outer: Box): CSSProperties {
  return {
    left: percent(inner.x - outer.x, outer.width),
    bottom: percent(inner.y - outer.y, outer.height),
    width: percent(inner.width, outer.width),
    height: percent(inner.height, outer.height),
  }
}

function Picture({ pixels }: { pixels: Pixels }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null)
  const { width, height, data } = pixels
  useEffect(() => {
    canvas.current!.getContext('2d')!.putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0)
  }, [width, height, data])
  return (
    <canvas
      ref={canvas}
      role="img"
      aria-label="Map preview"
      width={width}
      height={height}
      className="absolute size-full"
    />
  )
}

import { useEffect, useRef, type CSSProperties, type ReactNode } from 'react'
import type { Box } from '@/engine/world/coordinates'
import type { Pixels } from '@/engine/world/texture'
import { formatNumber } from '../data/format'

const percent = (part: number, whole: number): string => `${(part / whole) * 100}%`

export function describeHeights({ lowest, highest }: { lowest: number; highest: number }): string {
  const [low, high] = [lowest, highest].map((metres) => formatNumber(Math.round(metres) + 0).replace('-', '−'))
  return low === high ? `Level at ${low} m` : `${low} to ${high} m high`
}

export function fitted({ width, height }: Box): CSSProperties {
  const longer = Math.max(width, height)
  return { width: percent(width, longer), height: percent(height, longer), minWidth: 2, minHeight: 2 }
}

export function placed(inner: Box, outer: Box): CSSProperties {
  return {
    left: percent(inner.x - outer.x, outer.width),
    bottom: percent(inner.y - outer.y, outer.height),
    width: percent(inner.width, outer.width),
    height: percent(inner.height, outer.height),
  }
}

export function MapPicture({ pixels, label }: { pixels: Pixels; label: string }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null)
  const { width, height, data } = pixels
  useEffect(() => {
    canvas.current!.getContext('2d')!.putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0)
  }, [width, height, data])
  return (
    <canvas ref={canvas} role="img" aria-label={label} width={width} height={height} className="absolute size-full" />
  )
}

import type { Stage } from '@/app/stage/stage'
import type { Person } from '@/engine/comments/mentions'
import type { Point } from '@/engine/world/coordinates'
import { personColour } from '@/engine/world/person-colour'

const LONGEST_SIDE = 1280

/** A pane's picture, with a ring round the pixel that the comment is about. */
export async function screenshotOf(stage: Stage, pane: number, pixel: Point, by: Person): Promise<Blob | undefined> {
  const { data, width, height, scale } = await stage.capture(pane, LONGEST_SIDE)
  const canvas = Object.assign(document.createElement('canvas'), { width, height })
  const context = canvas.getContext('2d', { willReadFrequently: true })!
  context.putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0)
  const radius = Math.max(width, height) / 45
  context.arc(pixel.x * scale, pixel.y * scale, radius, 0, 2 * Math.PI)
  for (const [strokeStyle, share] of [['#131519', 0.42] as const, [personColour(by.id), 0.24] as const]) {
    Object.assign(context, { strokeStyle, lineWidth: radius * share })
    context.stroke()
  }
  return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob ?? undefined), 'image/jpeg', 0.92))
}

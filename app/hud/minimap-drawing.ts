import type { GameClient } from '@/engine/game/client'
import type { SeenEntity } from '@/engine/game/protocol'
import type { Box, Point } from '@/engine/world/coordinates'
import { MAP_RADIUS, type NearbyMap } from './nearby-map'

const OUTLINE = '#131519'
const SIDE_COLOURS = { hostile: '#ff6b5e', neutral: '#e9ebef', friendly: '#6fd6a0' }

function dotColour({ sort, side, talks }: SeenEntity): string {
  if (sort === 'item') return '#d9a6ff'
  if (sort === 'player') return '#6cbcff'
  return talks && side !== 'hostile' ? '#ffd45e' : SIDE_COLOURS[side]
}

const middleOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 })

/** A smaller map shows less, so that its dots stay apart. */
const pixelsPerTile = (size: number): number => Math.max(2, size / (2 * MAP_RADIUS))

/** The place in the world under a pixel of a map that is `size` across. */
export function placeOnMinimap(self: Box, size: number, pixel: Point): Point {
  const [{ x, y }, scale] = [middleOf(self), pixelsPerTile(size)]
  return { x: x + (pixel.x - size / 2) / scale, y: y - (pixel.y - size / 2) / scale }
}

/** North up, with the player in the middle. `size` is in CSS pixels. */
export function drawMinimap(context: CanvasRenderingContext2D, size: number, map: NearbyMap, client: GameClient): void {
  const { self, intent } = client
  if (!self) return
  const [centre, scale, density] = [middleOf(self), pixelsPerTile(size), context.canvas.width / size]
  const pixelOf = ({ x, y }: Point): Point => ({ x: (x - centre.x) * scale, y: (centre.y - y) * scale })
  context.reset()
  context.setTransform(density, 0, 0, density, (density * size) / 2, (density * size) / 2)

  const box = map.cover(centre)
  const corner = pixelOf({ x: box.x, y: box.y + box.height })
  context.drawImage(map.canvas, corner.x, corner.y, box.width * scale, box.height * scale)

  function dot({ x, y }: Point, radius: number, fill: string): void {
    context.beginPath()
    context.arc(x, y, radius, 0, 2 * Math.PI)
    Object.assign(context, { fillStyle: fill, strokeStyle: OUTLINE, lineWidth: 1.6 })
    context.stroke()
    context.fill()
  }
  for (const entity of client.entities.values())
    if (entity !== self && !entity.dead)
      dot(
        pixelOf(middleOf(entity)),
        entity.sort === 'item' ? 1.5 : 1.7 + Math.min(3, entity.width) / 2,
        dotColour(entity),
      )

  const goal =
    intent?.type === 'walk' ? { ...intent, width: 1, height: 1 } : intent && client.entities.get(intent.target)
  if (goal) {
    // One that is off the map stays on its rim.
    const { x, y } = pixelOf(middleOf(goal))
    const pull = Math.min(1, (size / 2 - 5) / Math.hypot(x, y))
    context.beginPath()
    context.arc(x * pull, y * pull, 4.2, 0, 2 * Math.PI)
    Object.assign(context, { strokeStyle: OUTLINE, lineWidth: 3 }).stroke()
    Object.assign(context, { strokeStyle: '#fff6d8', lineWidth: 1.6 }).stroke()
  }
  dot({ x: 0, y: 0 }, 3.6, '#ffffff')
  dot({ x: 0, y: 0 }, 0.8, OUTLINE)
}

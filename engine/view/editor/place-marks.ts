import { grownBy, type Box } from '../../world/coordinates'
import { between, centreOf, outlineOf } from '../../world/polygon'
import { COLOURS } from './marks'
import type { Painter } from './painter'

const MARGIN = 1.5
const LONGEST_BRACKET = 6
const PIN_COLOUR = '#e9ebef'

/** Numbers each place as the list does, and puts brackets round its corners. */
export function drawPlaces<Place extends Box & { name: string }>(
  painter: Painter,
  places: readonly Place[],
  selected: Place | undefined,
): void {
  places.forEach((place, index) => {
    const box = grownBy(place, MARGIN)
    const chosen = place === selected
    const colour = chosen ? COLOURS.chosen : PIN_COLOUR
    const corners = outlineOf(box)
    const length = Math.min(LONGEST_BRACKET, box.width / 4, box.height / 4)
    corners.forEach((corner, at) => {
      const [along, across] = at % 2 ? [box.height, box.width] : [box.width, box.height]
      const ends = [
        between(corner, corners.at(at - 1)!, length / across),
        between(corner, corners[(at + 1) % 4], length / along),
      ]
      painter.lines.path([ends[0], corner, ends[1]], colour, chosen ? 2.5 : 1.25)
    })
    const top = painter.lines.onGround({ x: centreOf(box).x, y: box.y + box.height }, 0.5)
    painter.label(`place ${index}`, chosen ? `${index + 1} · ${place.name}` : String(index + 1), top, colour)
  })
}

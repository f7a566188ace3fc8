import type { Area } from '../../world/area'
import type { Point } from '../../world/coordinates'
import { personColour } from '../../world/person-colour'
import { between, centreOf, distance, edgesOf, extentOf, outlineOf } from '../../world/polygon'
import { pathOf, type Route } from '../../world/route'
import { COLOURS, type EditorMarks } from './marks'
import type { Painter } from './painter'

const ARROW_PIXELS = 7
/** A shape that is smaller than this on screen goes unnamed, and one a tenth of it undrawn. */
const NAMED_FROM_PIXELS = 60

function pixelsAcross({ scene, lines }: Painter, points: Point[]): number {
  const extent = extentOf(points)
  const radius = Math.hypot(extent.width, extent.height) / 2 + 1
  const middle = lines.onGround(centreOf(extent))
  return scene.viewpoint.seesSphere(...middle, radius * 1.5) ? (2 * radius) / lines.metresPerPixel(middle) : 0
}

/** Areas, routes and claims. */
export function drawShapes(painter: Painter, { content, isHidden }: EditorMarks): void {
  const show = (key: string, points: Point[], draw: () => void, text: string, at: Point, colour?: string): void => {
    const pixels = pixelsAcross(painter, points)
    if (pixels > NAMED_FROM_PIXELS / 10) draw()
    if (pixels > NAMED_FROM_PIXELS) painter.label(key, text, painter.lines.onGround(at, 0.3), colour)
  }
  for (const [id, claim] of content.claims) {
    const [corners, colour] = [outlineOf(claim), personColour(claim.by.id)]
    const text = claim.note ? `${claim.by.name}: ${claim.note}` : `${claim.by.name} is working here`
    show(
      `claim ${id}`,
      corners,
      () => drawDashes(painter, corners, colour),
      text,
      between(corners[2], corners[3], 0.5),
      colour,
    )
  }
  for (const [id, area] of content.areas)
    if (!isHidden?.({ collection: 'areas', id }))
      show(
        `area ${id}`,
        area.points,
        () => drawArea(painter, area),
        area.name,
        between(area.points[0], area.points[1], 0.25),
      )
  for (const [id, route] of content.routes)
    if (!isHidden?.({ collection: 'routes', id }))
      show(
        `route ${id}`,
        route.points,
        () => drawRoute(painter, route),
        route.name,
        between(route.points[0], route.points[1], 0.25),
      )
}

export function drawArea({ lines }: Painter, area: Area, colour?: string): void {
  lines.outline(area.points, colour ?? area.colour ?? COLOURS.area, colour ? 3.5 : 2.5)
}

export function drawRoute({ lines }: Painter, route: Route, highlight?: string): void {
  const [path, colour] = [pathOf(route), highlight ?? COLOURS.route]
  lines.path(path, colour, highlight ? 3.5 : 2.5)
  for (const edge of edgesOf(path, route.keepClear)) lines.path(edge, colour, 1)
  path.slice(1).forEach((to, index) => {
    const from = path[index]
    const tip = between(from, to, 0.7)
    const share = (ARROW_PIXELS * lines.metresPerPixel(lines.onGround(tip))) / distance(from, to)
    if (share > 0.25) return
    const [east, north] = [(to.x - from.x) * share, (to.y - from.y) * share]
    const barb = (side: number): Point => ({ x: tip.x - east + north * side, y: tip.y - north - east * side })
    lines.path([barb(0.8), tip, barb(-0.8)], colour, 2.5)
  })
}

/** A mark on each tile that it teleports to, and a line from it. */
export function drawTeleports(painter: Painter, id: string, { points, effects = [] }: Area, colour: string): void {
  for (const [index, effect] of effects.entries()) {
    if (effect.type !== 'teleport') continue
    const to = { x: effect.x + 0.5, y: effect.y + 0.5 }
    drawLink(painter, centreOf(extentOf(points)), to, colour)
    painter.lines.ring(to, 0.7, colour, 2.5)
    painter.label(`teleport ${id} ${index}`, 'Teleports here', painter.lines.onGround({ x: to.x, y: to.y + 0.7 }, 1))
  }
}

export function drawLink(painter: Painter, from: Point, to: Point, colour: string): void {
  drawDashedLine(painter, from, to, colour, 2)
  painter.lines.dot(painter.lines.onGround(to), colour, 4)
}

function drawDashes(painter: Painter, corners: Point[], colour: string): void {
  corners.forEach((to, index) => drawDashedLine(painter, corners.at(index - 1)!, to, colour, 3))
}

function drawDashedLine({ lines }: Painter, from: Point, to: Point, colour: string, pixels: number): void {
  const dashes = Math.min(40, Math.ceil(distance(from, to) / 2))
  for (let dash = 0; dash < dashes; dash++)
    lines.path([between(from, to, dash / dashes), between(from, to, (dash + 0.6) / dashes)], colour, pixels)
}

import type { Content } from '../../world/content'
import { boxContains, boxesOverlap, grownBy, type Box, type Point } from '../../world/coordinates'
import { extentOf } from '../../world/polygon'
import type { Properties } from '../../world/properties'
import { footprintCentre, normaliseDegrees, rotate } from '../../world/scenery'
import type { SceneryIndex } from '../../world/scenery-index'
import type { Size } from '../../world/texture'
import { someOf } from '../report'
import { xmlElement } from '../xml'
import { NOT_PROPERTIES } from './object-fields'

interface Sources {
  content: Content
  scenery: SceneryIndex
  box: Box
  /** Of a tile, in pixels. */
  size: Size
  warn(message: string): void
}

type Placed = { name?: string; properties?: Properties }

const brief = (value: number): number => Number(value.toFixed(4))

function typeOf(value: Properties[string]): string | undefined {
  if (typeof value === 'number') return Number.isInteger(value) && Math.abs(value) < 2 ** 31 ? 'int' : 'float'
  return typeof value === 'boolean' ? 'bool' : undefined
}

/** None if there are none. `links` name other objects, by their ids in the map. */
export function propertiesElement(properties: Properties, links: Record<string, number> = {}): string[] {
  const all = Object.entries({ ...properties, ...links }).map(([name, value]) =>
    xmlElement('property', { name, type: Object.hasOwn(links, name) ? 'object' : typeOf(value), value }),
  )
  return all.length > 0 ? [xmlElement('properties', {}, all)] : []
}

/** A group for each sort of object that the box has. Fields that a Tiled object has no place for become its properties. */
export function objectGroups({ content, scenery, box, size, warn }: Sources): {
  groups: { name: string; objects: string[] }[]
  nextId: number
} {
  const leftOut = new Set<string>()
  let nextId = 1
  const pixel = ({ x, y }: Point): Point => ({
    x: brief((x - box.x) * size.width),
    y: brief((box.y + box.height - y) * size.height),
  })
  const inOrder = <T>(objects: ReadonlyMap<string, T>): [string, T][] =>
    [...objects].sort(([a], [b]) => (a < b ? -1 : 1))

  function element(
    type: string,
    object: Placed,
    attributes: object,
    shape: string[],
    links?: Record<string, number>,
  ): string {
    const { class: ownClass, ...kept } = object.properties ?? {}
    const isShape = type === 'area' || type === 'route'
    const properties: Properties = isShape ? kept : { ...object.properties }
    for (const [field, value] of Object.entries(object)) {
      if (
        value === undefined ||
        field === 'id' ||
        (NOT_PROPERTIES.includes(field) && !['kind', 'dialogue'].includes(field))
      )
        continue
      if (typeof value === 'object') leftOut.add(field)
      else if (field !== 'scale' || (value as unknown) !== 1) properties[field] = value
    }
    const head = { id: nextId++, name: object.name, type: isShape ? (ownClass ?? type) : type, ...attributes }
    return xmlElement('object', head, [...propertiesElement(properties, links), ...shape])
  }

  function shaped(type: string, tag: string, object: Placed & { points: Point[] }): string {
    const [first, ...rest] = object.points.map(pixel)
    const points = [first, ...rest].map(({ x, y }) => `${brief(x - first.x)},${brief(y - first.y)}`).join(' ')
    return element(type, object, first, [xmlElement(tag, { points })])
  }
  const reaches = ([, { points }]: [string, { points: Point[] }]): boolean =>
    boxesOverlap(grownBy(extentOf(points), 0.001), box)
  const turned = (rotation: number): number | undefined => brief(normaliseDegrees(-rotation)) || undefined

  const areas = inOrder(content.areas)
    .filter(reaches)
    .map(([, area]) => shaped('area', 'polygon', area))
  const routeIds = new Map<string | undefined, number>()
  const routes = inOrder(content.routes)
    .filter(reaches)
    .map(([id, route]) => {
      routeIds.set(id, nextId)
      return shaped('route', 'polyline', route)
    })
  const spawns = inOrder(content.spawns)
    .filter(([, { x, y }]) => boxContains(box, x, y))
    .map(([, spawn]) => {
      const place = { ...pixel({ x: spawn.x + 0.5, y: spawn.y + 0.5 }), rotation: turned(spawn.rotation) }
      const route = routeIds.get(spawn.route)
      return element('spawn', spawn, place, [xmlElement('point')], route ? { route } : {})
    })
  const pieces = inOrder(content.scenery)
    .flatMap(([id]) => scenery.piecesOf(id))
    .filter(({ x, y }) => boxContains(box, x + 0.5, y + 0.5))
    .map((piece) => {
      const footprint = content.sceneryKinds.get(piece.kind)?.footprint ?? { width: 1, height: 1, tiles: 'open' }
      const [width, height] = [footprint.width * piece.scale * size.width, footprint.height * piece.scale * size.height]
      const centre = pixel(footprintCentre(piece, footprint))
      // Tiled turns a rectangle about its top-left corner.
      const corner = rotate({ x: -width / 2, y: -height / 2 }, -piece.rotation)
      const place = {
        x: brief(centre.x + corner.x),
        y: brief(centre.y + corner.y),
        width: brief(width),
        height: brief(height),
      }
      return element('scenery', piece, { ...place, rotation: turned(piece.rotation) }, [])
    })
  if (leftOut.size > 0) warn(`A Tiled property cannot hold a list, so these fields are left out: ${someOf(leftOut)}.`)
  const groups = Object.entries({ Areas: areas, Routes: routes, Scenery: pieces, Spawns: spawns })
  return { groups: groups.flatMap(([name, objects]) => (objects.length > 0 ? { name, objects } : [])), nextId }
}

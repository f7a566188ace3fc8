import { MAX_POINTS } from '../../world/area'
import type { Permission } from '../../world/catalog'
import { COLLECTIONS, type ObjectOf, type PlacedCollection } from '../../world/content'
import { boxesOverlap, clamp, clampToBox, grownBy, MAX_COORDINATE, type Box, type Point } from '../../world/coordinates'
import { between, centreOf, distance, extentOf } from '../../world/polygon'
import type { Properties } from '../../world/properties'
import { footprintCentre, normaliseDegrees } from '../../world/scenery'
import { nameFrom, type ContentMaker } from '../content-maker'
import { plain } from '../descriptor-near-miss'
import { someOf } from '../report'
import { permissionIn, permissionOfTile, type Collision } from './collision'
import { sortProperties } from './object-fields'
import { builtinSceneryKind, builtinSpawnKind, ObjectKinds } from './object-kinds'
import type { OpenMap } from './open-map'
import type { PlacedObject } from './placed-objects'

const SPAWN_CLASS = /^(spawn(er|point)?|npc|enemy|monster|mob|creature|entity)$/
const PLAYER_START = /^(player\d*|(player\d*)?(start|spawn)(point|position|pos)?)$/
/** These say only what sort of thing an object is, which the world says too. */
const OUR_CLASSES = ['', 'spawn', 'scenery', 'area', 'route']

const tidy = (value: number): number => Math.round(value * 1000) / 1000 + 0
const tidyPoint = ({ x, y }: Point): Point => ({
  x: tidy(clamp(x, -MAX_COORDINATE, MAX_COORDINATE)),
  y: tidy(clamp(y, -MAX_COORDINATE, MAX_COORDINATE)),
})
const labelOf = ({ name, type, id }: PlacedObject): string => name || type || `object ${id ?? ''}`.trim()
const turnOf = ({ rotation }: PlacedObject): number => tidy(normaliseDegrees(-rotation))

/** Turns a map's objects into spawns, scenery, areas, routes and permissions. */
export class ObjectImport {
  private readonly kinds: ObjectKinds
  private readonly layers = new Map<object, string>()
  private readonly routes = new Map<unknown, string>()
  private readonly notes = new Map<string, string[]>()

  constructor(
    private readonly open: OpenMap,
    private readonly maker: ContentMaker,
    private readonly collision: Collision,
    private readonly bounds: Box,
  ) {
    this.kinds = new ObjectKinds(open, maker)
  }

  async addAll(objects: PlacedObject[]): Promise<void> {
    // Routes first, since spawns name them.
    const ordered = objects.toSorted((a, b) => Number(b.shape === 'line') - Number(a.shape === 'line'))
    for (const [index, object] of ordered.entries()) {
      this.open.source.progress('Placing the objects', index / objects.length)
      if (boxesOverlap(grownBy(extentOf(object.points), 0.001), this.bounds)) await this.add(object)
      else this.note('Objects outside the map are left out', labelOf(object))
    }
    this.kinds.report()
    for (const [note, labels] of this.notes) this.open.source.warn(`${note}: ${someOf(labels)}.`)
  }

  private async add(object: PlacedObject): Promise<void> {
    const { shape, tile, type, name, layer, points } = object
    const ofLayer = this.collision.ofLayer(layer)
    const own = permissionIn(object.properties, type)
    const permission = own === undefined ? (ofLayer ?? (tile && permissionOfTile(tile))) : own
    const given = typeof object.properties.kind === 'string' ? object.properties.kind.trim() : ''
    const sort = plain(type)
    const isSpawn =
      SPAWN_CLASS.test(sort) ||
      PLAYER_START.test(sort) ||
      (shape !== 'outline' && builtinSpawnKind(type) !== undefined) ||
      (/^player./.test(plain(name)) && PLAYER_START.test(plain(name)))
    const isScenery =
      sort === 'scenery' || (!tile && !permission && shape !== 'outline' && builtinSceneryKind(type) !== undefined)

    if (shape !== 'line' && isSpawn) return this.addSpawn(object, given)
    if (shape !== 'line' && isScenery)
      return this.addScenery(
        object,
        this.kinds.scenery(given || (sort === 'scenery' && name.trim()) || type, sizeOf(object), permission ?? 'open'),
      )
    if (tile && shape === 'box' && layer.visible && object.visible) {
      const kind = await this.kinds.sprite(object, sizeOf(object), permission ?? 'open')
      return kind
        ? this.addScenery(object, kind)
        : this.note('Objects whose tiles are missing are left out', labelOf(object))
    }
    if (permission) this.paint(object, permission)
    // A bare collision shape is all in the tiles now.
    if (
      permission &&
      !name &&
      Object.entries(object.properties).every(([key, value]) => permissionIn({ [key]: value }) !== undefined)
    )
      return
    if (shape === 'point') return this.addSpawn(object, given)
    if (tile) this.note('Hidden tile objects became areas', labelOf(object))

    const step = Math.max(1, (points.length - 1) / (MAX_POINTS - 1))
    if (step > 1) this.note(`Shapes were thinned to ${MAX_POINTS} points`, labelOf(object))
    const thinned = Array.from({ length: Math.min(points.length, MAX_POINTS) }, (_, at) =>
      tidyPoint(points[Math.round(at * step)]),
    )
    const common = { name: nameFrom(name) || nameFrom(type) || (shape === 'line' ? 'Route' : 'Area'), points: thinned }
    if (shape === 'line') this.routes.set(object.id, this.store('routes', object, { ...common, keepClear: 0 }))
    else this.store('areas', object, common, { ...(object.text && { text: object.text.text }), ...object.properties })
  }

  private paint({ shape, points }: PlacedObject, permission: Permission): void {
    if (shape === 'point' || shape === 'line') return this.collision.paintLine(points, permission)
    const [a, b, c, d] =
      distance(points[0], points[1]) < distance(points[1], points[2]) ? points : [...points.slice(1), points[0]]
    // A fence that is thinner than a tile may cover the middle of none.
    if (shape === 'box' && distance(a, b) < 0.999)
      this.collision.paintLine([between(a, b, 0.5), between(c, d, 0.5)], permission)
    else this.collision.paintShape(points, permission)
  }

  private addSpawn(object: PlacedObject, given: string): void {
    const { name, type, points } = object
    const words = [given, SPAWN_CLASS.test(plain(type)) ? '' : type.trim(), name.trim()].filter(Boolean)
    const isStart = !given && (words.length > 0 ? words : [type]).some((word) => PLAYER_START.test(plain(word)))
    const named = given || (words.find(builtinSpawnKind) ?? words[0] ?? (type.trim() || 'Marker'))
    const kind = isStart && !builtinSpawnKind(named) ? 'player' : this.kinds.entity(named)
    const { x, y } = centreOf(extentOf(points))
    // On the map, a point on the line between two rows is in the lower one.
    const tile = clampToBox({ x: Math.floor(tidy(x)), y: Math.ceil(tidy(y)) - 1 }, this.bounds)
    const { kind: _, route: routeId, ...rest } = object.properties
    const route = routeId === undefined ? undefined : this.routes.get(routeId)
    const spawn = {
      kind,
      ...tile,
      rotation: turnOf(object),
      ...(nameFrom(name) && { name: nameFrom(name) }),
      ...(route && { route }),
    }
    this.store('spawns', object, spawn, route || routeId === undefined ? rest : { ...rest, route: routeId })
  }

  private addScenery(object: PlacedObject, kind: string): void {
    const { kind: _, ...rest } = object.properties
    const properties = object.tile ? object.properties : rest
    const { scale = 1 } = sortProperties(COLLECTIONS.scenery, properties).fields as { scale?: number }
    const rotation = turnOf(object)
    const offset = footprintCentre(
      { x: 0, y: 0, rotation, scale },
      this.maker.content.sceneryKinds.get(kind)!.footprint,
    )
    const centre = centreOf(extentOf(object.points))
    const name = nameFrom(object.name)
    const place = tidyPoint({ x: centre.x - offset.x, y: centre.y - offset.y })
    this.store('scenery', object, { kind, ...(name && { name }), ...place, rotation, scale }, properties)
  }

  private store<Name extends PlacedCollection>(
    collection: Name,
    object: PlacedObject,
    own: ObjectOf<Name>,
    properties: Properties = object.properties,
  ): string {
    const { maker, layers } = this
    const { type, id, layer } = object
    const { fields, dropped } = sortProperties(
      COLLECTIONS[collection],
      OUR_CLASSES.includes(plain(type)) ? properties : { class: type, ...properties },
    )
    for (const name of dropped) this.note('Properties past the limits are left out', name)
    if (!layers.has(layer))
      layers.set(layer, maker.add('layers', `tiled-${plain(layer.name)}`, { name: nameFrom(layer.name) || 'Objects' }))
    return maker.add(collection, `${plain(object.name) || 'object'}-${id ?? 0}`, {
      ...own,
      ...fields,
      layer: layers.get(layer),
    })
  }

  private note(note: string, label: string): void {
    if (!this.notes.get(note)?.push(label)) this.notes.set(note, [label])
  }
}

/** In metres. */
function sizeOf({ shape, points }: PlacedObject): { width: number; height: number } {
  return shape === 'box'
    ? { width: tidy(distance(points[0], points[1])), height: tidy(distance(points[1], points[2])) }
    : extentOf(points)
}

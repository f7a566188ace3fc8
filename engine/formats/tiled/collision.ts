import { FormatError } from '../../world/binary'
import { PERMISSIONS, type Permission } from '../../world/catalog'
import { boxContains, intersectBoxes, type Point } from '../../world/coordinates'
import { between, centreOf, distance, extentOf, polygonContains } from '../../world/polygon'
import type { Properties } from '../../world/properties'
import { quoted } from '../descriptor-messages'
import { plain } from '../descriptor-near-miss'
import { cellOf, paintOf, type LevelGround } from '../level-ground'
import { someOf } from '../report'
import { forTilesOf, type Layer } from './layers'
import { worldPoint, type OpenMap } from './open-map'
import { GID_BITS } from './tile-pixels'
import type { Tile } from './tilesets'

const COLLISION_NAME =
  /colli(sion|der|de|dable)|^(blocked|blocking|blockers?|solids?|obstacles?|impassable|unwalkable)$/
const NO_COLLISION_NAME = /(no|non|not|without)colli/
const BLOCKS = /^(is)?(collisions?|collides?|collidable|collider|solid|blocked|blocking|blocks|obstacle|impassable)$/
const OPENS = /^(is)?(walkable|passable)$/
/** Tests of a tile against a side of a shape. */
const MAX_SHAPE_WORK = 2 ** 29

const namesCollision = (name: string): boolean =>
  COLLISION_NAME.test(plain(name)) && !NO_COLLISION_NAME.test(plain(name))

/** What properties say. `null` is “does not block”, which opens nothing that is under it. */
export function permissionIn(properties: Properties, type = ''): Permission | null | undefined {
  let said: Permission | null | undefined = namesCollision(type) ? 'blocked' : undefined
  for (const [name, value] of Object.entries(properties)) {
    const named = PERMISSIONS.find((permission) => plain(permission) === plain(String(value)))
    if (plain(name) === 'permission' && named) return named
    const isSet = !/^(false|0|no|)$/i.test(String(value))
    if (BLOCKS.test(plain(name))) said = isSet ? 'blocked' : null
    if (OPENS.test(plain(name))) said = isSet ? 'open' : 'blocked'
  }
  return said
}

export function permissionOfTile({ properties, class: type, hasShapes, tileset }: Tile): Permission | null | undefined {
  const said = permissionIn({ ...tileset.properties, ...properties }, type)
  return said === undefined && hasShapes ? 'blocked' : said
}

/** Paints permissions, each layer over those below it, hidden or not. */
export class Collision {
  private work = 0

  constructor(
    private readonly open: OpenMap,
    private readonly ground: LevelGround,
  ) {
    const { collisionLayer } = open.source.options
    const names = open.layers.flatMap(({ names }) => names)
    if (collisionLayer !== undefined && !names.some((name) => plain(name) === plain(collisionLayer)))
      throw new FormatError(
        `${open.source.main} has no layer ${quoted(collisionLayer)}${names.length > 0 ? `, only ${someOf(names)}` : ''}.`,
      )
  }

  /** Of whatever is on it and says nothing for itself. */
  ofLayer({ names, class: type, properties }: Layer): Permission | undefined {
    const { collisionLayer } = this.open.source.options
    const isChosen = (name: string): boolean => collisionLayer !== undefined && plain(name) === plain(collisionLayer)
    const said = permissionIn(properties, type)
    if (names.some(isChosen)) return said ?? 'blocked'
    return said === undefined && names.some(namesCollision) ? 'blocked' : (said ?? undefined)
  }

  paintTiles(layer: Layer): void {
    const { open } = this
    const usual = this.ofLayer(layer)
    const first = worldPoint(open, layer, { x: open.map.tilewidth / 2, y: open.map.tileheight / 2 })
    const byGid = new Map<number, Permission | undefined>()
    forTilesOf(layer, 'right-down', (flippedGid, x, y) => {
      const gid = flippedGid & GID_BITS
      if (gid === 0) return
      if (!byGid.has(gid)) {
        const tile = open.tileOf(gid, layer.subject)
        // On a collision layer any tile will do as a mark, so only one that names a permission has its own way.
        byGid.set(
          gid,
          (usual ? permissionIn({ permission: tile.properties.permission ?? '' }) : permissionOfTile(tile)) ?? usual,
        )
      }
      const permission = byGid.get(gid)
      if (permission) this.paint({ x: first.x + x, y: first.y - y }, permission)
    })
  }

  /** The tiles whose middles are in it, or else the one under its own middle. */
  paintShape(corners: Point[], permission: Permission): void {
    const { x, y, width, height } = extentOf(corners)
    const around = { x: Math.floor(x), y: Math.floor(y), width: Math.ceil(width) + 1, height: Math.ceil(height) + 1 }
    const box = intersectBoxes(around, this.ground.bounds)
    this.spend(box.width * box.height * corners.length)
    let painted = false
    for (let row = box.y; row < box.y + box.height; row++)
      for (let column = box.x; column < box.x + box.width; column++) {
        if (!polygonContains(corners, { x: column + 0.5, y: row + 0.5 })) continue
        this.paint({ x: column, y: row }, permission)
        painted = true
      }
    if (!painted) this.paint(centreOf({ x, y, width, height }), permission)
  }

  /** The tiles that it runs through. */
  paintLine(points: Point[], permission: Permission): void {
    if (points.length === 1) this.paint(points[0], permission)
    points.slice(1).forEach((to, index) => {
      const from = points[index]
      const steps = Math.max(1, Math.ceil(distance(from, to) * 4))
      this.spend(steps)
      for (let step = 0.5; step < steps; step++) this.paint(between(from, to, step / steps), permission)
    })
  }

  private paint(point: Point, permission: Permission): void {
    const { bounds, permissions } = this.ground
    const tile = { x: Math.floor(point.x), y: Math.floor(point.y) }
    if (boxContains(bounds, tile.x, tile.y)) permissions[cellOf(bounds, tile)] = paintOf(permission)
  }

  private spend(work: number): void {
    if ((this.work += work) > MAX_SHAPE_WORK)
      throw new FormatError(`${this.open.source.main} has too many large collision shapes.`)
  }
}

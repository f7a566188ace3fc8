import { leaderOf } from '../../draft/attachment'
import { rasterise } from '../../draft/raster'
import { EditError, type Draft } from '../../draft/draft'
import type { ObjectRef, PlacedCollection } from '../../world/content'
import { boxContains, chunksIn, cornersOf, middleTile, grownBy, type Box, type Point } from '../../world/coordinates'
import { centreOf } from '../../world/polygon'
import { placeableName } from '../../world/prefab'
import { spawnBox, spawnKindOf } from '../../world/spawn'
import { cornerHeight, tileValue } from '../../world/terrain'
import { MAX_COPIED, type Clipboard, type CopiedRegion } from './clipboard'
import { boxOfAll } from './extent'
import { counted } from './refusal'
import { sceneryIds, sceneryRef } from './removal'

/** Scenery whose own tile is in the box, spawns whose middle is, and areas and routes that lie wholly in it. */
export function objectsIn({ content, scenery }: Draft, box: Box): ObjectRef[] {
  const holds = ({ x, y }: Point): boolean => boxContains(box, x, y)
  const reaches = ({ x, y }: Point): boolean =>
    x >= box.x && y >= box.y && x <= box.x + box.width && y <= box.y + box.height
  const near = new Set(chunksIn(grownBy(box, 1)).flatMap((key) => scenery.inChunk(key).map(({ id }) => id)))
  const standing = [...near].filter((id) => holds({ x: scenery.get(id)!.x + 0.5, y: scenery.get(id)!.y + 0.5 }))
  const spawns = [...content.spawns].filter(([, spawn]) => holds(centreOf(spawnBox(content.entityKinds, spawn))))
  return [
    ...standing.map(sceneryRef),
    ...spawns.map(([id]): ObjectRef => ({ collection: 'spawns', id })),
    ...(['areas', 'routes'] as const).flatMap((collection) =>
      [...content[collection]].flatMap(([id, { points }]) => (points.every(reaches) ? { collection, id } : [])),
    ),
  ]
}

/** The tile in the middle of the objects. */
export function anchorOf(draft: Draft, refs: readonly ObjectRef[]): Point {
  const { x, y } = centreOf(boxOfAll(draft, refs))
  return { x: Math.ceil(x - 1), y: Math.ceil(y - 1) }
}

/** The objects and their followers, with places counted from the anchor. */
export function copyObjects(draft: Draft, refs: readonly ObjectRef[], anchor?: Point): Clipboard {
  const { content, scenery } = draft
  const idsIn = (wanted: PlacedCollection): string[] =>
    refs.flatMap(({ collection, id }) => (collection === wanted ? id : []))
  const family = scenery.withDescendants(sceneryIds(refs))
  const points = (['areas', 'routes'] as const).flatMap((name) =>
    idsIn(name).flatMap((id) => content[name].get(id)!.points),
  )
  if (family.size + idsIn('spawns').length + points.length > MAX_COPIED)
    throw new EditError(`That is too much to copy at once. The limit is ${counted(MAX_COPIED, 'object')}.`)

  const origin = anchor ?? anchorOf(draft, refs)
  const from = ({ x, y }: Point): Point => ({ x: x - origin.x, y: y - origin.y })
  const leadersFirst = new Set([...family].filter((id) => !family.has(leaderOf(draft, id) ?? '')))
  for (const id of leadersFirst) for (const child of scenery.childrenOf(id)) leadersFirst.add(child)
  const names: Clipboard['names'] = {}
  const note = (key: string, name: string | undefined): void => void (name && (names[key] = name))
  const drawn = <Shape extends { points: Point[]; layer?: string }>(
    id: string,
    { layer, ...shape }: Shape,
  ): Omit<Shape, 'layer'> & { id: string } => ({ ...shape, id, points: shape.points.map(from) })

  return {
    version: 1,
    scenery: [...leadersFirst].map((id) => {
      const { layer, ...placed } = scenery.get(id)!
      const parent = leaderOf(draft, id)
      note(`scenery/${placed.kind}`, placeableName(content, placed.kind))
      return { ...placed, ...from(placed), ...(parent !== undefined && family.has(parent) && { parent }) }
    }),
    spawns: idsIn('spawns').map((id) => {
      const { layer, ...spawn } = content.spawns.get(id)!
      note(`spawns/${spawn.kind}`, spawnKindOf(content, spawn.kind)?.name)
      return { ...spawn, ...from(spawn), id }
    }),
    areas: idsIn('areas').map((id) => drawn(id, content.areas.get(id)!)),
    routes: idsIn('routes').map((id) => drawn(id, content.routes.get(id)!)),
    names,
  }
}

/** The ground of the box, which must be loaded, with the objects. */
export function copyRegion(draft: Draft, box: Box, refs: readonly ObjectRef[]): Clipboard {
  const { terrain, content } = draft
  const objects = copyObjects(draft, refs, middleTile(box))
  const read = (layer: 'grounds' | 'permissions'): number[] => [
    ...rasterise(Uint16Array, box, (x, y) => tileValue(terrain, layer, x, y)!),
  ]
  const codes = read('grounds')
  const used = new Set(codes)
  // Of two grounds that were given one code, the first by id is the one that is drawn.
  const palette = [...content.grounds].sort(([a], [b]) => (a < b ? -1 : 1)).filter(([, { code }]) => used.delete(code))
  const indices = new Map(palette.map(([, { code }], index) => [code, index]))
  const region: CopiedRegion = {
    width: box.width,
    height: box.height,
    heights: [...rasterise(Int32Array, cornersOf(box), (x, y) => cornerHeight(terrain, x, y)!)],
    palette: palette.map(([id]) => id),
    grounds: codes.map((code) => indices.get(code) ?? -1),
    permissions: read('permissions'),
  }
  const names = Object.fromEntries(palette.map(([id, { name }]) => [`grounds/${id}`, name]))
  return { ...objects, region, names: { ...objects.names, ...names } }
}

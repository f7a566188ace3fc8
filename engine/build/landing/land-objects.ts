import { PLACED_COLLECTIONS, type Content, type ObjectOf, type PlacedCollection } from '../../world/content'
import { boxContains, cornersOf, type Box, type Point } from '../../world/coordinates'
import { randomId } from '../../world/ids'
import { SceneryIndex } from '../../world/scenery-index'
import type { WorkingCopy } from '../restore/working-copy'
import type { Renames } from './renames'

/** Scenery goes or stays with whatever it follows. */
function sceneryWhere(content: Content, test: (place: Point) => boolean): Set<string> {
  const leaders = [...content.scenery].filter(([, scenery]) => !scenery.parent && test(scenery))
  return new Set(new SceneryIndex(content).withDescendants(leaders.map(([id]) => id)))
}

export function clearScenery(copy: WorkingCopy, tiles: Box): void {
  for (const id of sceneryWhere(copy, ({ x, y }) => boxContains(tiles, x, y))) copy.scenery.delete(id)
}

/** Returns how many fell outside the world. A world that has a player start gets no other. */
export function landObjects(copy: WorkingCopy, imported: Content, renames: Renames, shift: Point, bounds: Box): number {
  const moved = ({ x, y }: Point): Point => ({ x: x + shift.x, y: y + shift.y })
  const inside = (place: Point, box = bounds): boolean => boxContains(box, moved(place).x, moved(place).y)
  const isStart = ({ entityKinds }: Content, kind: string): boolean => entityKinds.get(kind)?.player === true
  const hasStart = [...copy.spawns.values()].some(({ kind }) => isStart(copy, kind))
  const outsideScenery = sceneryWhere(imported, (place) => !inside(place))

  const landing: { collection: PlacedCollection; id: string; value: ObjectOf<PlacedCollection> }[] = []
  let outside = 0
  for (const collection of PLACED_COLLECTIONS)
    for (const [id, value] of imported[collection]) {
      if (collection === 'spawns' && hasStart && 'kind' in value && isStart(imported, value.kind)) continue
      const fits =
        'points' in value
          ? value.points.every((point) => inside(point, cornersOf(bounds)))
          : collection === 'scenery'
            ? !outsideScenery.has(id)
            : inside(value)
      if (!fits) outside++
      else {
        if (copy[collection].has(id)) renames.add(collection, id, randomId())
        const place =
          'points' in value
            ? { points: value.points.map(moved) }
            : 'parent' in value && value.parent
              ? {}
              : moved(value)
        landing.push({ collection, id, value: { ...value, ...place } as typeof value })
      }
    }
  for (const { collection, id, value } of landing)
    (copy[collection] as Map<string, object>).set(renames.of(collection, id), renames.applyTo(collection, value))
  return outside
}

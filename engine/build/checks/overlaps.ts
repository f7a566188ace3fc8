import type { SceneryKind } from '../../world/catalog'
import { grownBy, type Point } from '../../world/coordinates'
import { distance } from '../../world/polygon'
import { footprintCentre, footprintPermissionAt, footprintTiles, type PlacedScenery } from '../../world/scenery'
import { sceneryNear } from '../../world/scenery-index'
import { overChunks, type Check } from './check'
import { aboutScenery, compareText, removal } from './subjects'

/** Their pieces cross, butt and run into buildings on purpose. */
const JOINED_CATEGORY = 'Fences and walls'
/** Two things of one tile each overlap when their middles are nearer than this share of the smaller. */
const SAME_SPOT = 0.3

interface Solid {
  piece: PlacedScenery
  kind: SceneryKind
  /** From its own tile to the furthest that it can cover. */
  radius: number
}

const isOneTile = ({ kind: { footprint } }: Solid): boolean => footprint.width * footprint.height === 1

const isCopy = (a: PlacedScenery, b: PlacedScenery): boolean =>
  a.kind === b.kind && a.x === b.x && a.y === b.y && a.rotation === b.rotation && a.scale === b.scale

const bySize = (a: Solid, b: Solid): number => a.radius - b.radius || compareText(b.piece.id, a.piece.id)

function overlap(small: Solid, large: Solid): boolean {
  if (isCopy(small.piece, large.piece)) return true
  if (small.kind.category === JOINED_CATEGORY || large.kind.category === JOINED_CATEGORY) return false
  if (isOneTile(small) && isOneTile(large)) return distance(small.piece, large.piece) < SAME_SPOT * small.piece.scale
  const obstructs = (point: Point): boolean =>
    (footprintPermissionAt(large.piece, large.kind.footprint, point) ?? 'open') !== 'open'
  if (isOneTile(small)) return obstructs(footprintCentre(small.piece, small.kind.footprint))
  return footprintTiles(small.piece, small.kind.footprint).some(
    ({ x, y, permission }) => permission !== 'open' && obstructs({ x: x + 0.5, y: y + 0.5 }),
  )
}

/** Of two that overlap, the smaller is reported, and only with the largest that it overlaps. */
export const overlaps: Check = {
  title: 'Overlapping scenery',
  passes: [
    overChunks(['sceneryKinds', 'prefabs'], function* (catalog, { box, pieces, index }) {
      const solidsOf = (list: readonly PlacedScenery[]): Solid[] =>
        list.flatMap((piece) => {
          const kind = catalog.sceneryKinds.get(piece.kind)
          if (!kind || kind.footprint.tiles === 'open') return []
          const [width, height] = [kind.footprint.width | 1, kind.footprint.height | 1]
          return { piece, kind, radius: (Math.sqrt(width * width + height * height) / 2) * piece.scale }
        })
      const own = solidsOf(pieces)
      if (own.length === 0) return
      const margin = Math.ceil(own.reduce((most, { radius }) => Math.max(most, radius), 0))
      const near = solidsOf(sceneryNear(index, catalog.sceneryKinds, grownBy(box, margin))).sort((a, b) => bySize(b, a))

      for (const small of own)
        for (const large of near) {
          if (large.radius < small.radius) break
          const apart = Math.max(Math.abs(small.piece.x - large.piece.x), Math.abs(small.piece.y - large.piece.y))
          if (apart > small.radius + large.radius || large.piece.id === small.piece.id) continue
          if (bySize(small, large) > 0 || !overlap(small, large)) continue
          const [one, other] = [small, large].map(({ piece }) => index.get(piece.id)!)
          // Each of two instances of a prefab has parts under the other's, and only one may go.
          if (isCopy(one, other) && one.id < other.id) continue
          const { name, ...about } = aboutScenery(catalog, one)
          yield isCopy(one, other)
            ? {
                severity: 'warning',
                message: `${name} is there twice.`,
                ...about,
                fix: removal(about.object, 'Delete the copy'),
              }
            : { severity: 'warning', message: `${name} overlaps ${aboutScenery(catalog, other).name}.`, ...about }
          break
        }
    }),
  ],
}

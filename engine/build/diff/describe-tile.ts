import { MARK, type ChangedGround } from '../../world/changed-ground'
import { indexInChunk, type Point } from '../../world/coordinates'
import { tileValue } from '../../world/terrain'
import { groundsByCode } from './ground-diff'
import { metres } from './sentence'
import { SIDE_NAMES, type Sides } from './sides'

/** Such as “Raised by 1.2 m · Grass → Sand · Blocked”, of a tile in a chunk of level 0. Empty if it is as it was. */
export function describeTile({ x, y }: Point, { rise, marks }: ChangedGround, sides: Sides): string {
  const at = indexInChunk(x, y)
  const [before, after] = SIDE_NAMES.map((side) => {
    const { terrain, content } = sides[side]
    const id = groundsByCode(content).get(tileValue(terrain, 'grounds', x, y) ?? -1)
    return id && content.grounds.get(id)!.name
  })
  const parts = [
    marks[at] & MARK.newLand && 'New land',
    rise[at] && `${rise[at] > 0 ? 'Raised' : 'Lowered'} by ${metres(Math.abs(rise[at]))}`,
    marks[at] & MARK.repainted && (before && after && before !== after ? `${before} → ${after}` : 'Repainted'),
    marks[at] & MARK.blocked && 'Blocked',
    marks[at] & MARK.opened && 'Opened',
  ]
  return parts.filter(Boolean).join(' · ')
}

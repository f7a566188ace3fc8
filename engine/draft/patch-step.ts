import { intersectBoxes, type Box } from '../world/coordinates'
import { blendHeight, type LanePatch } from '../world/fold'
import { FULL_WEIGHT, type AddPatch, type PaintPatch, type Patch } from '../world/patch'
import { cornerHeight, tileValue, type Terrain } from '../world/terrain'
import type { RestoreRecord } from './restore-record'

type Inverse = AddPatch | (PaintPatch & { expected: Uint16Array })

/** One of my patches, and what would take it back. */
export interface PatchStep {
  id: number
  inverse: Inverse
  /** Other people's blends and paint that I have seen land on it. */
  overwrittenBy: LanePatch[]
  /** The restores that came after it. */
  restores: RestoreRecord[]
}

const indexIn = (box: Box, x: number, y: number): number => (y - box.y) * box.width + x - box.x

/** Call before the patch is applied. All but an `add` need their ground loaded. */
export function invertPatch(patch: Patch, terrain: Terrain): Inverse {
  const { box } = patch
  const read = (index: number, value: (x: number, y: number) => number | undefined): number => {
    const found = value(box.x + (index % box.width), box.y + Math.floor(index / box.width))
    if (found === undefined) throw new Error('The ground under this edit is not loaded.')
    return found
  }
  if (patch.kind === 'add') return { kind: 'add', box, deltas: patch.deltas.map((delta) => -delta) }
  if (patch.kind === 'blend') {
    const deltas = patch.targets.map((target, index) => {
      const height = read(index, (x, y) => cornerHeight(terrain, x, y))
      return height - blendHeight(height, target, patch.weights[index])
    })
    return { kind: 'add', box, deltas }
  }
  const values =
    patch.expected ?? patch.values.map((_, index) => read(index, (x, y) => tileValue(terrain, patch.layer, x, y)))
  return { kind: 'paint', layer: patch.layer, box, mask: patch.mask, values, expected: patch.values }
}

/** Adding to heights overwrites nothing: both edits count, and either can be taken back alone. */
export function canOverwrite(theirs: Patch, mine: Inverse): boolean {
  return mine.kind === 'add' ? theirs.kind === 'blend' : theirs.kind === 'paint' && theirs.layer === mine.layer
}

/** The inverse, less whatever others have overwritten, and less the ground that restores have replaced. */
export function remainingInverse(
  { inverse, overwrittenBy }: PatchStep,
  replaced: Box[],
): { patch: Inverse; leftAlone: boolean } {
  const patch =
    inverse.kind === 'add' ? { ...inverse, deltas: inverse.deltas.slice() } : { ...inverse, mask: inverse.mask.slice() }
  const amounts = patch.kind === 'add' ? patch.deltas : patch.mask
  let leftAlone = false
  function fade(box: Box, weightAt: (index: number) => number): void {
    const overlap = intersectBoxes(patch.box, box)
    for (let y = overlap.y; y < overlap.y + overlap.height; y++)
      for (let x = overlap.x; x < overlap.x + overlap.width; x++) {
        const to = indexIn(patch.box, x, y)
        const left = blendHeight(amounts[to], 0, weightAt(indexIn(box, x, y)))
        leftAlone ||= left !== amounts[to]
        amounts[to] = left
      }
  }
  for (const { patch: theirs } of overwrittenBy)
    if (theirs.kind !== 'add')
      fade(theirs.box, (index) => (theirs.kind === 'blend' ? theirs.weights[index] : theirs.mask[index] && FULL_WEIGHT))
  for (const box of replaced) fade(box, () => FULL_WEIGHT)
  return { patch, leftAlone }
}

export const stepBytes = ({ inverse: { box } }: PatchStep): number => box.width * box.height * 5

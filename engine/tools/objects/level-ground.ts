import type { Footprint } from '../../world/catalog'
import { boxAround, chunksIn, cornersOf, intersectBoxes } from '../../world/coordinates'
import { FULL_WEIGHT, type BlendPatch } from '../../world/patch'
import { footprintCentre, footprintReach, footprintTiles, type Pose } from '../../world/scenery'
import { smoothstep } from '../../world/smoothstep'
import { cornerHeight, heightAt, type Terrain } from '../../world/terrain'

/** Tiles over which the level ground eases back into the slope. */
const VERGE = 4

/** Levels the ground under a footprint, so that no grass comes through a floor. Undefined where it is level, or not loaded. */
export function levelUnder(pose: Pose, footprint: Footprint, terrain: Terrain): BlendPatch | undefined {
  const box = intersectBoxes(boxAround(pose, footprintReach(pose, footprint) + VERGE), cornersOf(terrain.bounds))
  if (chunksIn(box).some((key) => !terrain.chunk(key))) return undefined
  const centre = footprintCentre(pose, footprint)
  const target = Math.round(heightAt(terrain, centre.x, centre.y)! * 1000)
  const tiles = footprintTiles(pose, footprint)

  let uneven = false
  const weights = new Uint16Array(box.width * box.height).map((_, index) => {
    const [x, y] = [box.x + (index % box.width), box.y + Math.floor(index / box.width)]
    const gap = (corner: number, tile: number): number => Math.max(0, tile - corner, corner - tile - 1)
    const away = Math.min(...tiles.map((tile) => Math.hypot(gap(x, tile.x), gap(y, tile.y))))
    uneven ||= away === 0 && cornerHeight(terrain, x, y) !== target
    return Math.round(FULL_WEIGHT * (1 - smoothstep(0, VERGE, away)))
  })
  return uneven ? { kind: 'blend', box, weights, targets: new Int32Array(weights.length).fill(target) } : undefined
}

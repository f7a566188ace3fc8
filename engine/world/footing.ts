/** Ground that climbs more millimetres than this along a tile's edge cannot be walked. */
export const MAX_WALKABLE_RISE = 1200
/** Nor can ground under more millimetres of water than this. */
const MAX_WADING_DEPTH = 600

export type Footing = 'firm' | 'steep' | 'deep'

/** A tile's four corner heights, in millimetres. */
export type TileCorners = readonly [southWest: number, southEast: number, northWest: number, northEast: number]

export function steepestRise([southWest, southEast, northWest, northEast]: TileCorners): number {
  return Math.max(
    Math.abs(southWest - southEast),
    Math.abs(northWest - northEast),
    Math.abs(southWest - northWest),
    Math.abs(southEast - northEast),
  )
}

export function footingOf(corners: TileCorners, waterLevel: number | undefined): Footing {
  const middle = (corners[0] + corners[1] + corners[2] + corners[3]) / 4
  if (waterLevel !== undefined && waterLevel * 1000 - middle > MAX_WADING_DEPTH) return 'deep'
  return steepestRise(corners) > MAX_WALKABLE_RISE ? 'steep' : 'firm'
}

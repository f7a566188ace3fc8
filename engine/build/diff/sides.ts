import type { Content } from '../../world/content'
import type { SceneryIndex } from '../../world/scenery-index'
import type { Terrain } from '../../world/terrain'

export interface Pair<T> {
  before: T
  after: T
}

export interface DiffSide {
  terrain: Terrain
  content: Content
  scenery: SceneryIndex
}

export type Sides = Pair<DiffSide>
export const SIDE_NAMES = ['before', 'after'] as const

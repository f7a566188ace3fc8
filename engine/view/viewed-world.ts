import type { ShownContent } from '../build/client-part'
import type { SceneryCells } from '../world/scenery-index'
import type { Terrain } from '../world/terrain'

/** What there is to draw: a draft, or a build's client part. */
export interface ViewedWorld {
  readonly terrain: Terrain
  readonly scenery: SceneryCells
  readonly content: ShownContent
  /** For each collection, a number that grows whenever it changes. */
  readonly revisions: Readonly<Record<keyof ShownContent, number>>
}

import type { Weights } from '../../mesh/weights'
import type { Content } from '../../world/content'
import type { Box } from '../../world/coordinates'
import type { PlacedScenery } from '../../world/scenery'
import type { SceneryIndex } from '../../world/scenery-index'
import type { Ground } from './ground/ground'
import type { Finding, Subject } from './problem'

/** What a draft holds that could not be read. A snapshot leaves it out. */
export interface Damage {
  objects: (Subject & { reason: string })[]
  patches: number
}

export interface CheckedWorld extends Omit<Content, 'claims'> {
  bounds: Box
  ground: Ground
  weights: Weights
  damage: Damage
}

export type Input = keyof CheckedWorld

/** The scenery that stands in one chunk, in no order, with each prefab's instance as its parts. */
export interface CheckedChunk {
  box: Box
  pieces: readonly PlacedScenery[]
  /** Only for these pieces, and for those that they touch. */
  index: Pick<SceneryIndex, 'get' | 'detached' | 'inChunk'>
}

/** A pass is handed only the inputs that it names, and is made again only when one of them has changed. */
export type Pass = { reads: readonly Input[] } & (
  | { overWorld(world: CheckedWorld): Iterable<Finding> | Promise<Finding[]> }
  | { overChunk(world: CheckedWorld, chunk: CheckedChunk): Iterable<Finding> }
)

export interface Check {
  /** Heads its problems in a list. */
  title: string
  passes: Pass[]
}

export function overWorld<Name extends Input>(
  reads: readonly Name[],
  find: (world: Pick<CheckedWorld, Name>) => Iterable<Finding> | Promise<Finding[]>,
): Pass {
  return { reads, overWorld: find }
}

/** Made for each chunk that has scenery, and again wherever scenery has changed. */
export function overChunks<Name extends Input>(
  reads: readonly Name[],
  find: (world: Pick<CheckedWorld, Name>, chunk: CheckedChunk) => Iterable<Finding>,
): Pass {
  return { reads, overChunk: find }
}

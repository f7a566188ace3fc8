import type { Content, ObjectRef } from '../../world/content'
import type { Box, ChunkKey, Point } from '../../world/coordinates'
import type { Orbit } from '../../world/orbit'
import type { Preview } from '../../world/preview'
import type { SceneryIndex } from '../../world/scenery-index'
import type { OverlapMark } from './overlap-marks'
import type { ProblemMark } from './problem-marks'

export interface PeerMark {
  client: number
  user: { name: string; colour: string }
  pointer?: Point
  brushRadius?: number
  tool?: string
  camera?: Orbit
  selection?: ObjectRef[]
  drawing?: Point[]
}

/** What the editor wants seen besides the world. */
export interface EditorMarks {
  content: Content
  scenery: Pick<SceneryIndex, 'get' | 'piecesOf'>
  preview: Preview
  selection?: readonly ObjectRef[]
  peers?: readonly PeerMark[]
  isHidden?(ref: ObjectRef): boolean
  /** Off while the game is only being played: the creatures themselves are there, and a spawn is only its outline. */
  editing: boolean
  /** Of every spawn, and not only of the selected ones. */
  spawnRanges?: boolean
  chunkBorders?: boolean
  overlaps?: readonly OverlapMark[]
  /** The places that a row of a panel is about, while it is pointed at. */
  pointedAt?: { places: readonly Box[]; colour: string }
  problems?: readonly ProblemMark[]
  hideRoofs?: boolean
  /** Gives those chunks' compiled tiles, as far as it has them. Without it, permissions are not shown. */
  permissions?(keys: ChunkKey[]): (Uint8Array | undefined)[]
}

export const COLOURS = {
  plain: '#ffffff',
  chosen: '#ffc65c',
  refused: '#ff6b5e',
  spawn: '#8fd3ff',
  sight: '#ffb3d9',
  area: '#c9a6ff',
  route: '#7ff0d0',
}

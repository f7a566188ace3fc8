import type { ObjectRef } from './content'
import type { Box, Point } from './coordinates'

/** `plain` is white, `chosen` the colour of a selection, and `refused` red. */
export type Tone = 'plain' | 'chosen' | 'refused'

/** A see-through copy of what would be placed. Scenery may be of a prefab. */
export interface Ghost extends Point {
  collection: 'scenery' | 'spawns'
  kind: string
  rotation: number
  scale?: number
  tint?: string
  refused?: boolean
}

/** The part of a gizmo that the pointer holds. */
export type Handle = 'east' | 'north' | 'free' | 'turn' | 'scale'

export interface Gizmo extends Point {
  kind: 'move' | 'rotate' | 'scale'
  active?: Handle
  /** For a turn that is under way: the bearing where it began and how far it has gone, in degrees. */
  sweep?: [from: number, by: number]
}

/** What a tool would like shown, as plain data. Lines, points and tiles hug the ground. */
export interface Preview {
  /** `core` is the radius within which it works at half strength or more. */
  brush?: Point & { radius: number; core?: number }
  ghosts?: Ghost[]
  lines?: { points: Point[]; closed?: boolean; tone?: Tone }[]
  /** Dots that can be taken hold of. A faint one is not a point yet. */
  points?: (Point & { faint?: boolean })[]
  /** Washed with a colour, such as `#88aa55`. A few thousand at most. */
  tiles?: (Point & { colour: string })[]
  /** See-through ground: millimetres for each corner of the box, south row first. */
  surface?: { corners: Box; heights: Int32Array }
  /** A few words beside the pointer, such as a length, or why nothing can be placed. */
  caption?: string
  /** It is still being worked out, so another frame should follow. */
  unfinished?: boolean
  /** What a press would take hold of. */
  hover?: ObjectRef
  gizmo?: Gizmo
  /** In pixels of the pane. */
  marquee?: Box
}

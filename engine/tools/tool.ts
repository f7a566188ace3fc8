import type { Draft } from '../draft/draft'
import type { History } from '../draft/history'
import type { ObjectRef } from '../world/content'
import type { Box, Point } from '../world/coordinates'
import type { Selection } from './selection'

/** What the pointer is over. */
export interface ToolPointer {
  ground?: Point
  object?: ObjectRef
  shift?: boolean
  ctrl?: boolean
}

export interface ToolOptions {
  /** Tiles. */
  radius: number
  /** From 0 to 1. */
  strength: number
  ground: string
  sceneryKind: string
  entityKind: string
  /** Of what is about to be placed. */
  rotation: number
  /** Whether placing a building levels the ground under it. */
  levelGround: boolean
}

export interface ToolContext {
  draft: Draft
  history: History
  selection: Selection
  readonly options: ToolOptions
}

/** What a tool would like shown at the pointer. */
export interface Preview {
  brush?: Point & { radius: number }
  ghost?: Point & { collection: ObjectRef['collection']; kind: string; rotation: number }
  box?: Box
  /** What a press would take hold of. */
  hover?: ObjectRef
  /** A line from a pivot to the pointer. */
  spoke?: [Point, Point]
}

/** What a tool does from a press to its release. It is one undo step, or none if it is cancelled. */
export interface Drag {
  move(pointer: ToolPointer): void
  /** Time has passed, whether or not the pointer has moved. */
  tick?(seconds: number): void
  preview?(): Preview
  release(): void
  cancel(): void
}

export interface Tool {
  label: string
  keys: string[]
  /** One line on how to use it. */
  hint: string
  /** Reviewers may use it: with `canEdit` false it must change nothing. */
  forReviewers?: boolean
  /** Whether pointers need `object` filled in, which costs a pick. */
  picksObjects?: boolean
  options: (keyof ToolOptions)[]
  preview(context: ToolContext, pointer: ToolPointer): Preview
  press(context: ToolContext, pointer: ToolPointer, canEdit: boolean): Drag | undefined
}

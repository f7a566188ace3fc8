import type { Draft } from '../draft/draft'
import type { History } from '../draft/history'
import type { ObjectRef } from '../world/content'
import type { Box, Point } from '../world/coordinates'
import type { Handle, Preview } from '../world/preview'
import type { Layers } from './layers'
import type { Clipboard } from './objects/clipboard'
import type { OptionName, ToolOptions } from './options'
import type { Selection } from './selection'
import type { SketchPlan } from './sketch'
import type { ToolName } from './tools'

/** What the pointer is over. */
export interface ToolPointer {
  /** While a gizmo is held, this is on the gizmo's level, wherever the ground is. */
  ground?: Point
  object?: ObjectRef
  handle?: Handle
  /** How many metres from a point, at this zoom, still count as on it. */
  reach?: number
  /** A pen's, from 0 to 1. A mouse has none. */
  pressure?: number
  /** Its place in the pane, in pixels, and where a place on the ground is seen there, if it is. */
  pane?: Point & { project(ground: Point): Point | undefined }
  shift?: boolean
  ctrl?: boolean
}

export interface ToolContext {
  draft: Draft
  history: History
  selection: Selection
  layers: Layers
  readonly options: ToolOptions
  readonly canEdit: boolean
  readonly clipboard?: Clipboard
  /** The tiles that the region tool has marked. */
  region?: Box
  chooseTool(name: ToolName): void
  setOptions(options: Partial<ToolOptions>): void
  /** Says something to the person. */
  tell(notice: string): void
  /** Acts once the ground in the boxes is loaded: at once, if it is already. Tells of a failure to load or to act. */
  withGround(boxes: Box | Box[], act: () => void): void
}

/** What a tool does from a press to its release. It is one undo step, or none if it is cancelled. */
export interface Drag {
  move(pointer: ToolPointer): void
  /** Time has passed, whether or not the pointer has moved. */
  tick?(seconds: number): void
  /** Whether it can do without ticks just now. */
  idle?(): boolean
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
  /** Whether the tiles' permissions are shown while it is in hand. */
  showsPermissions?: boolean
  /** Those that its panel shows, in order. */
  options: OptionName[] | ((options: ToolOptions, context: ToolContext) => OptionName[])
  /** While no drag or sketch is under way. */
  preview(context: ToolContext, pointer: ToolPointer): Preview
  /** A sketch takes this press, and those that follow until it is finished. */
  press(context: ToolContext, pointer: ToolPointer): Drag | SketchPlan | undefined
}

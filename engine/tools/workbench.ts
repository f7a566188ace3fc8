import type { Draft } from '../draft/draft'
import type { ObjectChange } from '../draft/edit'
import type { History } from '../draft/history'
import { Signal } from '../world/signal'
import { Selection } from './selection'
import type { Drag, Preview, Tool, ToolContext, ToolOptions, ToolPointer } from './tool'
import { TOOLS, type ToolName } from './tools'

export const BRUSH_RADIUS = { min: 0.5, max: 48 }

/** One person's tools, options and selection, on one draft. Pointer events go in; edits and a preview come out. */
export class Workbench implements ToolContext {
  /** The tool or an option has changed. */
  readonly changed = new Signal()
  /** Something that the person should be told. */
  readonly notices = new Signal<string>()
  readonly selection: Selection
  /** With none, the pointer is free for something else, such as walking. */
  toolName: ToolName | undefined = 'move'
  options: ToolOptions = {
    radius: 6,
    strength: 0.4,
    ground: 'dirt',
    sceneryKind: 'oak',
    entityKind: 'wolf',
    rotation: 0,
    levelGround: true,
  }
  pointer: ToolPointer = {}
  private editable = true
  private drag?: Drag

  constructor(
    readonly draft: Draft,
    readonly history: History,
  ) {
    this.selection = new Selection(draft)
    draft.replaced.listen(() => this.cancel())
  }

  get tool(): Tool | undefined {
    return this.toolName && TOOLS[this.toolName]
  }

  get canEdit(): boolean {
    return this.editable
  }

  get dragging(): boolean {
    return this.drag !== undefined
  }

  /** Whether time changes anything: a brush works for as long as it is held. */
  get ticking(): boolean {
    return this.drag?.tick !== undefined
  }

  get preview(): Preview {
    return this.drag?.preview?.() ?? this.tool?.preview(this, this.pointer) ?? {}
  }

  setEditable(editable: boolean): void {
    if (editable === this.editable) return
    this.editable = editable
    // Both finishing a drag and taking it back would write, which is no longer allowed.
    if (!editable) this.endDrag()
    this.chooseTool(this.toolName && 'move')
  }

  chooseTool(name: ToolName | undefined): void {
    this.release()
    this.toolName = name
    this.changed.emit()
  }

  setOptions(options: Partial<ToolOptions>): void {
    this.options = { ...this.options, ...options }
    this.changed.emit()
  }

  press(pointer: ToolPointer): void {
    this.release()
    this.pointer = pointer
    if (this.editable || this.tool?.forReviewers) this.drag = this.tool?.press(this, pointer, this.editable)
  }

  move(pointer: ToolPointer): void {
    this.pointer = pointer
    this.drag?.move(pointer)
  }

  tick(seconds: number): void {
    this.drag?.tick?.(seconds)
  }

  release(): void {
    this.endDrag()?.release()
  }

  cancel(): void {
    this.endDrag()?.cancel()
  }

  /** One undo step, outside any drag. */
  change(label: string, changes: ObjectChange[]): void {
    if (this.editable) this.history.perform(label, (gesture) => gesture.change(changes))
  }

  private endDrag(): Drag | undefined {
    const { drag } = this
    this.drag = undefined
    return drag
  }
}

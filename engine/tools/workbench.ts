import { EditError, type Draft } from '../draft/draft'
import type { ObjectChange } from '../draft/edit'
import type { History } from '../draft/history'
import type { ObjectRef } from '../world/content'
import { chunksIn, cornersOf, intersectBoxes, type Box } from '../world/coordinates'
import type { Preview } from '../world/preview'
import { Signal } from '../world/signal'
import { Layers } from './layers'
import type { Clipboard } from './objects/clipboard'
import { PrefabEditor, type PrefabEdit } from './objects/prefab-editor'
import { optionsSchema, type OptionName, type ToolOptions } from './options'
import { Selection } from './selection'
import { Sketch, type SketchPlan } from './sketch'
import type { Drag, Tool, ToolContext, ToolPointer } from './tool'
import { TOOLS, type ToolName } from './tools'

/** One person's tools, options and selection, on one draft. Pointer events go in; edits and a preview come out. */
export class Workbench implements ToolContext {
  /** The tool, an option or a sketch has changed. */
  readonly changed = new Signal()
  /** Something that the person should be told. */
  readonly notices = new Signal<string>()
  /** I have put something on the clipboard. */
  readonly copied = new Signal()
  readonly layers: Layers
  readonly selection: Selection
  readonly prefabEditor: PrefabEditor
  /** With none, the pointer is free for something else, such as walking. */
  toolName: ToolName | undefined = 'move'
  options: ToolOptions = optionsSchema.parse({})
  pointer: ToolPointer = {}
  sketch?: Sketch
  clipboard?: Clipboard
  region?: Box
  private editable = true
  private drag?: Drag

  constructor(
    readonly draft: Draft,
    readonly history: History,
  ) {
    this.layers = new Layers(draft)
    this.selection = new Selection(draft, this.layers)
    this.prefabEditor = new PrefabEditor(this)
    draft.replaced.listen(() => this.endDrag()?.cancel())
  }

  get tool(): Tool | undefined {
    return this.toolName && TOOLS[this.toolName]
  }

  /** Those that the tool in hand uses just now. */
  get optionNames(): OptionName[] {
    const names = this.tool?.options ?? []
    return typeof names === 'function' ? names(this.options, this) : names
  }

  /** The instance that I have open as loose pieces. */
  get prefabEdit(): PrefabEdit | undefined {
    return this.editable ? this.prefabEditor.current : undefined
  }

  get canEdit(): boolean {
    return this.editable
  }

  get dragging(): boolean {
    return this.drag !== undefined
  }

  /** Whether a drag or a sketch is under way. */
  get busy(): boolean {
    return this.dragging || this.sketch !== undefined
  }

  get hasEditableSelection(): boolean {
    return !this.busy && this.selection.unlocked.length > 0
  }

  /** Whether time changes anything: a brush works for as long as it is held. */
  get ticking(): boolean {
    return this.drag?.tick !== undefined && !this.drag.idle?.()
  }

  get preview(): Preview {
    return this.sketch?.preview(this.pointer) ?? this.drag?.preview?.() ?? this.tool?.preview(this, this.pointer) ?? {}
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
    if (name !== this.toolName) this.sketch = undefined
    this.toolName = name
    this.changed.emit()
  }

  /** Selects, and puts down a tool whose options would keep the selection out of the inspector. */
  inspect(refs: ObjectRef[]): void {
    this.selection.set(refs)
    if (refs.length > 0 && !this.tool?.picksObjects) this.chooseTool('move')
  }

  setOptions(options: Partial<ToolOptions>): void {
    this.options = { ...this.options, ...options }
    this.changed.emit()
  }

  press(pointer: ToolPointer): void {
    this.release()
    this.pointer = pointer
    if (!this.editable && !this.tool?.forReviewers) return
    this.attempt(() => {
      const begun = this.sketch ? undefined : this.tool?.press(this, pointer)
      if (begun && 'finish' in begun) this.sketch = new Sketch(begun, () => this.dropSketch())
      else this.drag = begun
      if (this.sketch) this.drag = this.sketch.press(pointer)
    })
  }

  /** Takes the next presses from the tool in hand, until it is finished or cancelled. */
  beginSketch(plan: SketchPlan): Sketch {
    this.release()
    const sketch = (this.sketch = new Sketch(plan, () => this.dropSketch()))
    this.changed.emit()
    return sketch
  }

  move(pointer: ToolPointer): void {
    this.pointer = pointer
    if (!this.attempt(() => this.drag?.move(pointer))) this.release()
  }

  tick(seconds: number): void {
    if (!this.attempt(() => this.drag?.tick?.(seconds))) this.release()
  }

  release(): void {
    const drag = this.endDrag()
    if (!this.attempt(() => drag?.release())) drag?.cancel()
    if (drag) this.changed.emit()
  }

  /** Ends the drag, or else the sketch, and leaves no trace of it. */
  cancel(): void {
    if (this.drag) this.endDrag()!.cancel()
    else if (this.sketch) this.dropSketch()
  }

  /** One undo step, outside any drag. */
  change(label: string, changes: ObjectChange[]): void {
    if (this.editable) this.history.perform(label, (gesture) => gesture.change(changes))
  }

  tell(notice: string): void {
    this.notices.emit(notice)
  }

  withGround(boxes: Box | Box[], act: () => void): void {
    const { terrain } = this.draft
    const keys = [boxes].flat().flatMap((box) => chunksIn(intersectBoxes(box, cornersOf(terrain.bounds))))
    const attempt = (): void => void (this.editable && this.attempt(act))
    if (keys.every((key) => terrain.chunk(key))) attempt()
    else
      terrain
        .load(keys)
        .then(attempt, () => this.tell('The ground there could not be fetched, so nothing was changed.'))
  }

  /** False if a rule or a limit of the world refused it, which the person is told. */
  private attempt(act: () => void): boolean {
    try {
      act()
      return true
    } catch (error) {
      if (!(error instanceof EditError)) throw error
      this.tell(error.message)
      return false
    }
  }

  private dropSketch(): void {
    this.sketch = undefined
    this.changed.emit()
  }

  private endDrag(): Drag | undefined {
    const { drag } = this
    this.drag = undefined
    return drag
  }
}

import type { Gesture } from '@/engine/draft/history'
import { updateObject } from '@/engine/draft/objects'
import type { DescriptorWorld, Values } from '@/engine/formats/descriptor-schema'
import { DescriptorText } from '@/engine/formats/descriptor-text'
import type { ObjectRef } from '@/engine/world/content'
import { Signal } from '@/engine/world/signal'
import { spawnSchema } from '@/engine/world/spawn'
import type { Editor } from '../editor/editor'
import { keepText, keptText } from './kept-texts'

const APPLY_AFTER_MS = 450
/** What is typed with no longer pause than this is one undo step. */
const BURST_MS = 3000

/** A spawn's text in an open editor: when it is applied, how it is undone, and that it is kept. */
export class SpawnText {
  readonly changed = new Signal()
  readonly text: DescriptorText
  /** The pause after the last key has not passed yet. */
  typing = false
  outlastsPage = true
  private readonly spawn: ObjectRef
  private burst?: Gesture
  private timer?: ReturnType<typeof setTimeout>

  constructor(
    private readonly editor: Editor,
    id: string,
  ) {
    this.spawn = { collection: 'spawns', id }
    this.text = new DescriptorText(
      {
        world: () => this.world,
        current: () => editor.workbench.draft.valueOf(this.spawn),
        set: (fields) => this.set(fields),
      },
      keptText(editor, id),
    )
  }

  get world(): DescriptorWorld {
    const { content, terrain } = this.editor.workbench.draft
    return { schema: spawnSchema, content, bounds: terrain.bounds }
  }

  get deleted(): boolean {
    return !this.editor.workbench.draft.valueOf(this.spawn)
  }

  get whyReadOnly(): string | undefined {
    const { canEdit, layers } = this.editor.workbench
    return !canEdit ? 'Reviewers cannot edit.' : layers.isLocked(this.spawn) ? 'Its layer is locked.' : undefined
  }

  type(text: string): void {
    this.text.type(text)
    this.typing = true
    this.later(() => this.apply(), APPLY_AFTER_MS)
    this.announce()
  }

  apply(): void {
    this.typing = false
    this.text.apply()
    this.later(() => this.finish(), BURST_MS)
    this.announce()
  }

  /** Applies what was waiting for its pause, and ends the undo step. */
  finish(): void {
    if (this.typing) this.apply()
    clearTimeout(this.timer)
    this.burst?.commit()
    this.burst = undefined
  }

  discard(): void {
    this.typing = false
    this.text.discard()
    this.finish()
    this.announce()
  }

  /** Puts a deleted spawn back as the text last knew it. */
  restore(): void {
    this.editor.workbench.change('Restore a spawn', [{ op: 'put', ...this.spawn, value: this.text.kept.base }])
    this.editor.workbench.selection.set([this.spawn])
  }

  private set(fields: Values): void {
    if (this.whyReadOnly) throw new Error(this.whyReadOnly)
    const { draft, history } = this.editor.workbench
    const change = updateObject(draft, this.spawn, fields)
    ;(this.burst ??= history.begin('Edit a descriptor')).change([change])
  }

  private later(act: () => void, ms: number): void {
    clearTimeout(this.timer)
    this.timer = setTimeout(act, ms)
  }

  private announce(): void {
    this.outlastsPage = keepText(this.editor, this.spawn.id, this.text.kept)
    this.changed.emit()
  }
}

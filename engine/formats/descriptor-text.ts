import { Signal } from '../world/signal'
import { readDescriptor, type Reading } from './descriptor'
import { changedFields } from './descriptor-changes'
import type { DescriptorWorld, Values } from './descriptor-schema'
import { applyEdits, editsToMatch, same, writeDescriptor, type TextEdit } from './descriptor-writer'

/** All that must be kept for text to be taken up again later. */
export interface KeptText {
  text: string
  /** The values that the text was last in step with. What differs from these is what I changed. */
  base: Values
  /** The text as it was then, while it has changes that are not applied. */
  applied?: string
}

export interface DescriptorTarget {
  world(): DescriptorWorld
  /** Undefined once the object is deleted. */
  current(): Values | undefined
  /** May throw, to refuse them. */
  set(fields: Values): void
}

/** One object's text, kept in step with the object both ways. */
export class DescriptorText {
  /** The text was changed by something other than typing. */
  readonly edited = new Signal<TextEdit[]>()
  /** Why valid text could not be applied. */
  refusal?: string
  private state: KeptText

  constructor(
    private readonly target: DescriptorTarget,
    kept?: KeptText,
  ) {
    const base = target.current() ?? {}
    this.state = kept ?? { text: writeDescriptor(base), base }
    this.follow()
  }

  get kept(): KeptText {
    return this.state
  }

  get unapplied(): boolean {
    return this.state.applied !== undefined
  }

  read(): Reading {
    return readDescriptor(this.state.text, this.target.world(), this.state.base)
  }

  type(text: string): void {
    this.state = { ...this.state, text, applied: this.state.applied ?? this.state.text }
    this.refusal = undefined
  }

  /** Sets the fields that I changed, if the text is valid, and then takes in what others changed meanwhile. */
  apply(): void {
    const [{ values }, current] = [this.read(), this.target.current()]
    if (!this.unapplied || !values || !current) return
    const fields = changedFields(this.state.base, values, current)
    try {
      if (Object.keys(fields).length > 0) this.target.set(fields)
    } catch (error) {
      this.refusal = (error as Error).message
      return
    }
    this.refusal = undefined
    this.state = { text: this.state.text, base: values }
    this.follow()
  }

  /** Call when the object may have changed. Text that is not applied is left as it is. */
  follow(): void {
    const [{ text, base }, current] = [this.state, this.target.current()]
    if (this.unapplied || !current || same(base, current)) return
    const edits = editsToMatch(text, base, current)
    this.state = { text: applyEdits(text, edits), base: current }
    this.edited.emit(edits)
  }

  discard(): void {
    const { text, base, applied } = this.state
    if (applied === undefined) return
    this.state = { text: applied, base }
    this.refusal = undefined
    this.edited.emit([{ from: 0, to: text.length, insert: applied }])
    this.follow()
  }
}

import type { Line } from '@/engine/world/play/dialogue'
import type { LineFlow } from '@/engine/world/play/dialogue-flow'

/** What each card knows of the whole dialogue. */
export interface DialogueOutline {
  /** In order, and numbered from 1. */
  lines: ReadonlyMap<string, LineFlow & { line: Line; number: number }>
  /** With `fresh`, its text is ready to be typed over. */
  goTo(line: string, fresh?: boolean): void
}

export const NEW_LINE_TEXT = '…'

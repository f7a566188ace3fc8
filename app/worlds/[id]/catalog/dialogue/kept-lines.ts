import { recall, remember } from '@/app/data/preferences'
import { useSignals } from '@/app/data/use-signals'
import { mergeText } from '@/engine/draft/merge-text'
import { lineSchema, MAX_LINE_LENGTH, type Line } from '@/engine/world/play/dialogue'
import { Signal } from '@/engine/world/signal'
import type { Editor } from '../../editor/editor'

/** Text that I have typed and the world does not have yet. */
export interface KeptLine {
  text: string
  /** The line as it was when I began. */
  base: Line
}

const changed = new Signal()
/** By draft. What the browser's storage has no room for still lasts as long as the page. */
const inMemory = new Map<string, Map<string, KeptLine>>()

const nameFor = ({ session }: Editor): string => `unsent ${session.info.you.id} ${session.info.id} lines`

function stored(editor: Editor): Map<string, KeptLine> {
  const valid = (rows: unknown): boolean =>
    (rows as [string, KeptLine][]).every(
      ([, { text, base }]) => typeof text === 'string' && lineSchema.safeParse(base).success,
    )
  return new Map(recall<[string, KeptLine][]>(nameFor(editor), valid))
}

function keptLines(editor: Editor): Map<string, KeptLine> {
  const name = nameFor(editor)
  return inMemory.get(name) ?? inMemory.set(name, stored(editor)).get(name)!
}

/** With nothing, forgets it. */
export function keepLine(editor: Editor, id: string, kept?: KeptLine): void {
  // Read afresh, since another tab may have kept a line of its own.
  const inStorage = stored(editor)
  for (const lines of [keptLines(editor), inStorage])
    if (kept) lines.set(id, kept)
    else lines.delete(id)
  remember(nameFor(editor), [...inStorage])
  changed.emit()
}

export function useKeptLines(editor: Editor): ReadonlyMap<string, KeptLine> {
  useSignals(changed)
  return keptLines(editor)
}

/** What the line would say with my text worked in, or why it cannot be. */
export function outcomeOf({ text, base }: KeptLine, line: Line): { text: string } | { held: 'clash' | 'length' } {
  const merged = mergeText(base.text, text.trim() || base.text, line.text)
  if (merged === undefined) return { held: 'clash' }
  return merged.length > MAX_LINE_LENGTH ? { held: 'length' } : { text: merged }
}

/** Writes my text as one undo step, if that loses nothing of anyone's. Otherwise it stays kept. */
export function settleLine(editor: Editor, id: string): void {
  const { workbench } = editor
  const [kept, line] = [keptLines(editor).get(id), workbench.draft.content.lines.get(id)]
  const outcome = kept && line && workbench.canEdit && outcomeOf(kept, line)
  if (!outcome || 'held' in outcome) return
  if (outcome.text !== line.text)
    workbench.change('Edit a line', [{ op: 'set', collection: 'lines', id, fields: outcome }])
  keepLine(editor, id)
}

import { recall, remember } from '@/app/data/preferences'
import { useSignals } from '@/app/data/use-signals'
import type { KeptText } from '@/engine/formats/descriptor-text'
import { Signal } from '@/engine/world/signal'
import type { Editor } from '../editor/editor'

// This file is in the first load, so it imports neither CodeMirror nor the YAML parser.

/** What the browser's storage had no room for still lasts as long as the page. */
const inMemory = new Map<string, unknown>()
const unappliedChanged = new Signal()

const listKey = ({ session: { info } }: Editor): string => `unsent ${info.you.id} ${info.id} descriptors`
const textKey = (editor: Editor, spawn: string): string => `${listKey(editor)} ${spawn}`

function load<T>(key: string, valid: (value: unknown) => boolean): T | undefined {
  return inMemory.has(key) ? (inMemory.get(key) as T) : recall<T>(key, valid)
}

/** Returns whether it will outlast the page. */
function store(key: string, value: unknown): boolean {
  remember(key, value)
  const stored = JSON.stringify(recall(key, Boolean)) === JSON.stringify(value)
  if (stored) inMemory.delete(key)
  else inMemory.set(key, value)
  return stored
}

function isKeptText(value: unknown): boolean {
  const { text, base, applied = '' } = (value ?? {}) as Partial<KeptText>
  return typeof text === 'string' && typeof applied === 'string' && typeof base === 'object' && base !== null
}

const unappliedIn = (editor: Editor): string[] => load<string[]>(listKey(editor), Array.isArray) ?? []

export const keptText = (editor: Editor, spawn: string): KeptText | undefined =>
  load(textKey(editor, spawn), isKeptText)

/** Keeps text that the world could not give back: what is not applied, and comments. Returns whether it will outlast the page. */
export function keepText(editor: Editor, spawn: string, kept: KeptText): boolean {
  const unapplied = kept.applied !== undefined
  const worthKeeping = unapplied || kept.text.includes('#')
  if (!worthKeeping && !keptText(editor, spawn)) return true
  const stored = store(textKey(editor, spawn), worthKeeping ? kept : undefined)
  const listed = unappliedIn(editor)
  if (listed.includes(spawn) !== unapplied) {
    store(listKey(editor), unapplied ? [...listed, spawn] : listed.filter((other) => other !== spawn))
    unappliedChanged.emit()
  }
  return stored
}

/** The ids of the spawns that have text that is not applied, including those that have been deleted since. */
export function useUnappliedSpawns(editor: Editor): string[] {
  useSignals(unappliedChanged)
  return unappliedIn(editor)
}

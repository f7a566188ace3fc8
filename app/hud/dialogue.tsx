import { Lock } from 'lucide-react'
import type { ReactNode } from 'react'
import type { GameClient } from '@/engine/game/client'
import type { SeenDialogue } from '@/engine/game/protocol'
import { MAX_CHOICES } from '@/engine/world/play/dialogue'
import { useWatched } from '../data/use-watched'
import { CloseButton } from './close-button'
import { useHud } from './hud'
import type { KeyBindings } from './use-hud-keys'

interface Answer {
  text: string
  needs: string
  run(): void
}

/** A line with no choices has one answer all the same: to go. */
function answersTo({ choices }: SeenDialogue, client: GameClient): Answer[] {
  if (choices.length === 0) return [{ text: 'Goodbye.', needs: '', run: () => client.stop() }]
  return choices.map(({ index, text, needs }) => ({ text, needs, run: () => void (needs || client.choose(index)) }))
}

/** In a talk every digit is the talk's, so that a slip does not pick up one of the editor's tools. */
export function choiceKeys(client: GameClient): KeyBindings {
  if (!client.dialogue) return {}
  const answers = answersTo(client.dialogue, client)
  return Object.fromEntries(Array.from({ length: MAX_CHOICES }, (_, index) => [index + 1, () => answers[index]?.run()]))
}

export function Dialogue(): ReactNode {
  const { client, readOnly, focusWorld } = useHud()
  const dialogue = useWatched(client.changed, () => client.dialogue)
  // The button is about to go, and the focus would go nowhere.
  const answer = (run: () => void): void => (run(), focusWorld())
  return (
    <div aria-live="polite" className="relative flex min-h-0 w-full max-w-md flex-col self-center empty:absolute">
      {dialogue && (
        <section aria-label="Dialogue" className="flex min-h-0 animate-appear flex-col hud-card">
          <div className="flex min-h-(--target) shrink-0 items-center justify-between pt-1 pr-1 pl-3.5 short:pt-0 short:pr-0">
            <h2 className="truncate font-semibold text-accent">{dialogue.name}</h2>
            {!readOnly && <CloseButton label="End the talk" onClick={() => answer(() => client.stop())} />}
          </div>
          <div key={dialogue.serial} className="overflow-y-auto overscroll-contain px-1.5 pb-1.5">
            <p className="px-2 pb-2 text-[15px] leading-snug wrap-anywhere whitespace-pre-line short:pb-1 short:text-sm">
              {dialogue.text}
            </p>
            {answersTo(dialogue, client).map(({ text, needs, run }, index) => (
              <button
                key={index}
                type="button"
                aria-disabled={readOnly || needs !== ''}
                aria-keyshortcuts={String(index + 1)}
                onClick={() => readOnly || answer(run)}
                className={`flex min-h-(--target) w-full items-center gap-2.5 rounded-lg px-2 py-1 text-left -outline-offset-2 not-aria-disabled:hover:bg-hover aria-disabled:cursor-default ${needs ? 'text-muted' : ''}`}
              >
                <span
                  className={`grid size-5 shrink-0 place-items-center rounded-md text-xs font-semibold ${needs ? 'bg-white/8' : 'bg-accent/15 text-accent'}`}
                >
                  {index + 1}
                </span>
                <span className="flex min-w-0 flex-1 flex-wrap items-center justify-between gap-x-3 wrap-anywhere">
                  {text}
                  {needs && (
                    <span className="flex items-center gap-1 text-xs">
                      <Lock size={11} className="shrink-0" /> Needs {needs}
                    </span>
                  )}
                </span>
              </button>
            ))}
          </div>
        </section>
      )}
    </div>
  )
}

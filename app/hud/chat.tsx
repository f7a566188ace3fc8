import { SendHorizontal } from 'lucide-react'
import { memo, useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react'
import type { LogEntry } from '@/engine/game/client'
import { MAX_CHAT_LENGTH } from '@/engine/game/protocol'
import { useWatched } from '../data/use-watched'
import { useHud } from './hud'
import { useFresh } from './use-fresh'

const FADE_AFTER_MS = 12_000
const TONES: Record<LogEntry['type'], string> = { said: 'text-ink', notice: 'text-[#c5cbd6]', message: 'text-accent' }

/** Closed, it shows the last few lines until they fade. Open, it has the whole log and a field to type in. */
export function Chat({ open, onClose }: { open: boolean; onClose(): void }): ReactNode {
  const { client, readOnly, focusWorld } = useHud()
  const log = useWatched(client.changed, () => client.log)
  const [draft, setDraft] = useState('')
  const [field, scroller] = [useRef<HTMLInputElement>(null), useRef<HTMLDivElement>(null)]
  useEffect(() => {
    if (open) (field.current ?? scroller.current!).focus({ preventScroll: true })
    scroller.current!.scrollTop = 0
  }, [open, field, scroller])

  function leave(): void {
    onClose()
    focusWorld()
  }
  function send(): void {
    if (draft.trim()) client.say(draft)
    setDraft('')
    leave()
  }
  function onKeyDown({ key, nativeEvent }: KeyboardEvent): void {
    if (key === 'Escape' && !nativeEvent.isComposing) leave()
  }
  return (
    <section
      aria-label="Chat"
      onKeyDown={onKeyDown}
      // A change of window is no reason to close.
      onBlur={({ currentTarget, relatedTarget }) =>
        document.hasFocus() && !currentTarget.contains(relatedTarget) && onClose()
      }
      className={`flex max-h-full min-h-0 w-full min-w-0 shrink-100 flex-col @xl:w-80 ${open ? 'hud-card p-1 @max-xl:shrink-0' : 'short:text-xs short:@max-xl:not-last:sr-only'}`}
    >
      {/* Reversed, so that it rests at its end as lines arrive. */}
      <div
        ref={scroller}
        tabIndex={open ? 0 : undefined}
        className={`flex min-h-0 flex-col-reverse rounded-lg -outline-offset-2 ${open ? 'max-h-56 overflow-y-auto overscroll-contain' : 'max-h-36 overflow-hidden'}`}
      >
        {open && log.length === 0 && <p className="px-2 py-1 text-muted">Nothing has been said yet.</p>}
        <div role="log" aria-label="Chat and notices" className="grid justify-items-start gap-0.5">
          {log.map((entry) => (
            <Line key={entry.key} entry={entry} open={open} />
          ))}
        </div>
      </div>
      {open && !readOnly && (
        <form className="mt-1 flex gap-1" onSubmit={(event) => (event.preventDefault(), send())}>
          <input
            ref={field}
            aria-label="Say something"
            placeholder="Say something to those in sight"
            autoComplete="off"
            enterKeyHint="send"
            maxLength={MAX_CHAT_LENGTH}
            value={draft}
            onChange={({ target }) => setDraft(target.value)}
            // Enter opened it, and may still be held.
            onKeyDown={(event) => event.key === 'Enter' && event.repeat && event.preventDefault()}
            className="control h-(--target)! rounded-lg! select-text pointer-coarse:text-[16px]"
          />
          <button type="submit" aria-label="Send" className="hud-button">
            <SendHorizontal size={16} />
          </button>
        </form>
      )}
    </section>
  )
}

const Line = memo(function Line({ entry, open }: { entry: LogEntry; open: boolean }): ReactNode {
  const fresh = useFresh(entry, FADE_AFTER_MS)
  const closed = `bg-base/80 nth-last-[n+5]:sr-only short:nth-last-[n+3]:sr-only @max-xl:nth-last-[n+3]:sr-only ${fresh ? 'pointer-events-auto' : 'opacity-0 transition-opacity duration-700'}`
  return (
    <p className={`rounded-md px-2 py-0.5 wrap-anywhere ${TONES[entry.type]} ${open ? '' : closed}`}>
      {entry.type === 'said' && (
        <span className="font-semibold text-[#8ecbff]">
          <bdi>{entry.name ?? 'Someone'}</bdi>:{' '}
        </span>
      )}
      <bdi>{entry.text}</bdi>
    </p>
  )
})

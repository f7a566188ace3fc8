import { ArrowUp, AtSign, LoaderCircle } from 'lucide-react'
import { useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react'
import { MAX_COMMENT_LENGTH } from '@/engine/comments/limits'
import { randomId } from '@/engine/world/ids'
import { counted } from '../data/format'
import { messageOf } from '../data/studio'
import { IconButton } from '../ui/button'
import type { Kept, KeptText } from './kept-text'
import type { ThreadApi } from './thread-api'
import { useMentions } from './use-mentions'

interface ComposerProps {
  api: ThreadApi
  kept: KeptText
  label: string
  /** What the button says that it does. */
  verb: string
  /** The text to begin from, if nothing was kept. */
  initial?: string
  /** It takes the focus whenever this becomes another value that is not false. */
  focusOn?: unknown
  send(comment: Kept): Promise<unknown>
  onCancel?(): void
}

/** A field for a comment. Its text is forgotten only once the studio has it. */
export function Composer({ api, kept, label, verb, initial = '', focusOn, send, onCancel }: ComposerProps): ReactNode {
  const field = useRef<HTMLTextAreaElement>(null)
  const [comment, setComment] = useState(() => kept.read() ?? { id: randomId(), text: initial })
  const { text } = comment
  const [caret, setCaret] = useState(text.length)
  const caretWanted = useRef<number | undefined>(text.length)
  const [sending, setSending] = useState(false)
  const [failure, setFailure] = useState<string>()
  const over = text.trim().length - MAX_COMMENT_LENGTH
  const ready = text.trim() !== '' && over <= 0 && !sending

  function write(typed: string, at: number): void {
    kept.write({ ...comment, text: typed })
    setComment({ ...comment, text: typed })
    setCaret(at)
  }
  function replace(typed: string, at: number): void {
    write(typed, (caretWanted.current = at))
    field.current!.focus()
  }
  const mentions = useMentions(api, text, caret, replace)

  useLayoutEffect(() => {
    const element = field.current!
    element.style.height = '0'
    element.style.height = `${element.scrollHeight}px`
    if (caretWanted.current !== undefined) element.setSelectionRange(caretWanted.current, caretWanted.current)
    caretWanted.current = undefined
  }, [text])
  useLayoutEffect(() => void (focusOn && field.current!.focus({ preventScroll: true })), [focusOn])

  async function submit(): Promise<void> {
    if (!ready) return
    setSending(true)
    setFailure(undefined)
    try {
      await send(comment)
      // The field may have been closed and opened again meanwhile, and hold more by now.
      const now = kept.read()
      if (now && now.text !== text) kept.write({ ...now, id: randomId() })
      else kept.clear()
      setComment({ id: randomId(), text: '' })
    } catch (error) {
      setFailure(`${messageOf(error)} Your text is kept.`)
    }
    setSending(false)
  }

  function onKey(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return
    // A phone's keyboard has no Shift to make a new line with.
    const sends = event.key === 'Enter' && !event.shiftKey && !matchMedia('(pointer: coarse)').matches
    if (!mentions.takeKey(event)) {
      if (sends) void submit()
      else if (event.key === 'Escape' && onCancel) onCancel()
      else return
    }
    event.preventDefault()
    event.stopPropagation()
  }

  function beginMention(): void {
    const before = text.slice(0, caret).replace(/\S$/, '$& ') + '@'
    replace(before + text.slice(caret), before.length)
  }

  return (
    <div className="grid gap-1.5 *:min-w-0">
      <div className="rounded-lg border border-edge bg-base has-[textarea:focus]:border-accent">
        <div className="flex flex-wrap items-end justify-end">
          <textarea
            ref={field}
            rows={1}
            aria-label={label}
            aria-autocomplete="list"
            placeholder={label}
            value={text}
            readOnly={sending}
            onChange={({ target }) => write(target.value, target.selectionStart)}
            onSelect={({ currentTarget }) => setCaret(currentTarget.selectionStart)}
            onKeyDown={onKey}
            className={`max-h-40 min-h-9 resize-none px-2.5 py-2 outline-none select-text placeholder:text-muted pointer-coarse:text-[16px] ${text ? 'w-full pb-0' : 'w-0 flex-1'}`}
            {...mentions.field}
          />
          <div className="flex items-center gap-1 p-1.25">
            {onCancel && (
              <button type="button" className="h-6.5 rounded px-2 text-muted hover:text-ink" onClick={onCancel}>
                Cancel
              </button>
            )}
            {!api.rights.guest && (
              <IconButton icon={AtSign} label="Mention someone" disabled={sending} onClick={beginMention} />
            )}
            <button
              type="button"
              aria-label={verb}
              title={`${verb} (Enter)`}
              disabled={!ready}
              onClick={() => void submit()}
              className="grid size-6.5 place-items-center rounded-full bg-accent text-on-accent disabled:bg-raised disabled:text-muted pointer-coarse:size-9"
            >
              {sending ? <LoaderCircle size={14} className="animate-spin" /> : <ArrowUp size={15} strokeWidth={2.5} />}
            </button>
          </div>
        </div>
        {mentions.list}
      </div>
      {(over > 0 || failure) && (
        <p role="alert" className="text-xs text-bad">
          {over > 0 ? `This is ${counted(over, 'character')} too long.` : failure}
        </p>
      )}
    </div>
  )
}

import { useRef, useState, type ReactNode } from 'react'
import { messageOf } from '@/app/data/studio'
import { toast } from '@/app/ui/toasts'
import { clamp } from '@/engine/world/coordinates'

export function Heading({ level = 3, children }: { level?: 2 | 3; children: ReactNode }): ReactNode {
  const Tag = `h${level}` as const
  return <Tag className="text-[11px] font-semibold tracking-wider text-muted uppercase">{children}</Tag>
}

/** Its controls carry their own labels, since a row may hold more than one. */
export function Row({ label, hint, children }: { label: string; hint?: string; children: ReactNode }): ReactNode {
  return (
    <div className="grid grid-cols-[5.5rem_1fr] items-center gap-2">
      <span title={hint} className="text-muted">
        {label}
      </span>
      <div className="flex min-w-0 items-center gap-1.5">{children}</div>
    </div>
  )
}

interface SliderProps {
  label: string
  hint?: string
  value: number
  shown: string
  min: number
  max: number
  step: number
  /** Reads text of the form that is shown. It may throw. */
  parse(text: string): number
  disabled?: boolean
  onChange(value: number): void
  /** The pointer or the key has been let go. */
  onDone?(): void
}

/** A click on its number takes an exact one, which a short track could never give. */
export function Slider({ label, hint, shown, parse, onChange, onDone, ...input }: SliderProps): ReactNode {
  const { min, max, step, disabled } = input
  const [typing, setTyping] = useState(false)
  const track = useRef<HTMLInputElement>(null)
  function take(text: string): void {
    setTyping(false)
    if (text === shown) return
    try {
      onChange(clamp(Number((Math.round(parse(text) / step) * step).toFixed(4)), min, max))
      onDone?.()
    } catch (error) {
      toast(`${label} was not changed. ${messageOf(error)}`)
    }
  }
  return (
    <Row label={label} hint={hint}>
      <input
        ref={track}
        type="range"
        aria-label={label}
        aria-valuetext={shown}
        className="h-6 min-w-0 flex-1"
        {...input}
        onChange={({ target }) => onChange(target.valueAsNumber)}
        onPointerUp={onDone}
        onKeyUp={onDone}
        onBlur={onDone}
      />
      {typing ? (
        <input
          aria-label={`${label}, exactly`}
          autoFocus
          defaultValue={shown}
          className="control h-6! w-14! px-1! text-right tabular-nums"
          onFocus={({ target }) => target.select()}
          onBlur={({ target }) => take(target.value.trim())}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' && event.key !== 'Escape') return
            event.preventDefault()
            if (event.key === 'Escape') event.currentTarget.value = shown
            track.current!.focus()
          }}
        />
      ) : (
        <button
          type="button"
          title="Type an exact value"
          disabled={disabled}
          className="h-6 min-w-12 cursor-text rounded px-1 text-right whitespace-nowrap tabular-nums enabled:hover:bg-raised"
          onClick={() => setTyping(true)}
        >
          {shown}
        </button>
      )}
    </Row>
  )
}

export function EmptyNote({ children }: { children: ReactNode }): ReactNode {
  return <p className="rounded-lg border border-dashed border-line px-4 py-6 text-center text-muted">{children}</p>
}

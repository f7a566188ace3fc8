import { useState, type ReactNode } from 'react'
import { messageOf } from '../data/studio'
import { toast } from './toasts'

interface LiveFieldProps {
  label: string
  value: string
  placeholder?: string
  disabled?: boolean
  numeric?: boolean
  unit?: string
  maxLength?: number
  /** The id of a datalist to complete from. */
  list?: string
  /** May throw, to refuse the text. */
  onCommit(text: string): void
}

/** Shows a value that others may change. What is being typed stays until Enter or leaving commits it, or Escape drops it. */
export function LiveField({ label, value, onCommit, numeric, unit, ...input }: LiveFieldProps): ReactNode {
  const [typed, setTyped] = useState<string>()
  const [refusal, setRefusal] = useState<string>()
  const [entered, setEntered] = useState(false)
  function type(text: string | undefined): void {
    setEntered(text === undefined)
    setTyped(text)
    setRefusal(undefined)
  }
  function commit(onRefusal: (reason: string) => void): void {
    try {
      if (typed !== undefined && typed.trim() !== value) onCommit(typed.trim())
      type(undefined)
    } catch (error) {
      onRefusal(plainly(messageOf(error)))
    }
  }
  return (
    <div className="relative min-w-0 flex-1">
      <input
        {...input}
        aria-label={label}
        aria-invalid={refusal !== undefined}
        data-entered={entered || undefined}
        className="control tabular-nums aria-invalid:outline-bad"
        inputMode={numeric ? 'decimal' : undefined}
        value={typed ?? value}
        onChange={(event) => type(event.target.value)}
        onFocus={(event) => (event.target.select(), setEntered(false))}
        onPointerDown={() => setEntered(false)}
        onBlur={() => commit((reason) => (type(undefined), toast(`${label} was not changed. ${reason}`)))}
        onKeyDown={({ key }) => (key === 'Enter' ? commit(setRefusal) : key === 'Escape' && type(undefined))}
      />
      {unit && (
        <span className="pointer-events-none absolute inset-y-0 right-2 flex items-center text-xs text-muted">
          {unit}
        </span>
      )}
      {refusal && (
        <p
          role="alert"
          className="absolute top-full right-0 z-10 mt-1 w-max max-w-44 floating px-2 py-1 text-xs text-bad"
        >
          {refusal}
        </p>
      )}
    </div>
  )
}

/** A schema's words for the commonest slips, as a person would say them. */
function plainly(message: string): string {
  const [, sign, limit] = /expected number to be ([<>])=(\S+)$/.exec(message) ?? []
  if (sign) return `It must be ${limit} or ${sign === '<' ? 'less' : 'more'}.`
  const [, bound, length] = /expected string to have ([<>])=(\d+) characters$/.exec(message) ?? []
  if (bound) return bound === '<' ? `It may have ${length} characters at most.` : 'It cannot be empty.'
  return message.includes('expected int') ? 'It must be a whole number.' : message
}

/** Takes a decimal comma too. */
export function parseNumber(text: string): number {
  const value = text === '' ? NaN : Number(text.replace(/^(-?\d*),(\d{1,2})$/, '$1.$2'))
  if (!Number.isFinite(value)) throw new Error(`“${text}” is not a number.`)
  return value
}

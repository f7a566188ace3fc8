import { useState, type ReactNode } from 'react'
import { messageOf } from '../data/studio'
import { toast } from './toasts'

interface LiveFieldProps {
  label: string
  value: string
  placeholder?: string
  disabled?: boolean
  numeric?: boolean
  /** May throw, to refuse the text. */
  onCommit(text: string): void
}

/** Shows a value that others may change. What is being typed stays until Enter or leaving commits it, or Escape drops it. */
export function LiveField({ label, value, onCommit, numeric, ...input }: LiveFieldProps): ReactNode {
  const [typed, setTyped] = useState<string>()
  function commit(): void {
    setTyped(undefined)
    try {
      if (typed !== undefined && typed.trim() !== value) onCommit(typed.trim())
    } catch (error) {
      toast(`${label} was not changed. ${messageOf(error)}`)
    }
  }
  return (
    <input
      {...input}
      aria-label={label}
      className="control tabular-nums"
      inputMode={numeric ? 'decimal' : undefined}
      value={typed ?? value}
      onChange={(event) => setTyped(event.target.value)}
      onFocus={(event) => event.target.select()}
      onBlur={commit}
      onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setTyped(undefined))}
    />
  )
}

/** Takes a decimal comma too. */
export function parseNumber(text: string): number {
  const value = text === '' ? NaN : Number(text.replace(/^(-?\d*),(\d{1,2})$/, '$1.$2'))
  if (!Number.isFinite(value)) throw new Error(`“${text}” is not a number.`)
  return value
}

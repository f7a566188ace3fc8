import { X } from 'lucide-react'
import { useEffect, useRef, type ReactNode } from 'react'
import { IconButton } from './button'

interface ColourFieldProps {
  label: string
  value: string | undefined
  /** What it says while it has no colour. */
  blank?: string
  disabled?: boolean
  /** Once, when the picker closes. */
  onChange(colour: string): void
  onClear?(): void
}

export function ColourField({ label, value, blank, disabled, onChange, onClear }: ColourFieldProps): ReactNode {
  const input = useRef<HTMLInputElement>(null)
  useEffect(() => void (input.current!.value = value ?? '#ffffff'), [value])
  // React's own onChange comes at every step of a drag in the picker.
  useEffect(() => {
    const element = input.current!
    const commit = (): void => onChange(element.value)
    element.addEventListener('change', commit)
    return () => element.removeEventListener('change', commit)
  }, [onChange])
  return (
    <>
      <label className="relative flex control items-center gap-2 has-focus-visible:outline-2 has-focus-visible:outline-accent">
        <span className="size-4 shrink-0 rounded-sm border border-edge" style={{ background: value }} />
        <span className={value ? 'tabular-nums' : 'text-muted'}>{value ?? blank}</span>
        <input
          ref={input}
          type="color"
          aria-label={label}
          disabled={disabled}
          className="absolute inset-0 size-full opacity-0 enabled:cursor-pointer"
        />
      </label>
      {onClear && !disabled && <IconButton icon={X} label={`Clear ${label.toLowerCase()}`} onClick={onClear} />}
    </>
  )
}

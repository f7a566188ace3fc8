import { useId, type ComponentProps, type ReactNode } from 'react'
import { ROLES } from '@/engine/world/roles'
import { capitalised } from '../data/format'

interface FieldProps extends ComponentProps<'input'> {
  label: string
  hint?: string
}

export function Field({ label, hint, className = '', ...input }: FieldProps): ReactNode {
  const id = useId()
  return (
    <div className={`grid content-start gap-1.5 ${className}`}>
      <label htmlFor={id} className="font-medium">
        {label}
      </label>
      <input id={id} className="control" aria-describedby={hint && `${id}-hint`} {...input} />
      {hint && (
        <p id={`${id}-hint`} className="text-xs text-muted">
          {hint}
        </p>
      )}
    </div>
  )
}

export function NewPasswordField(field: FieldProps): ReactNode {
  return (
    <Field type="password" autoComplete="new-password" minLength={8} hint="8 characters or more." required {...field} />
  )
}

export function Checkbox({ label, title, ...input }: ComponentProps<'input'> & { label: string }): ReactNode {
  return (
    <label title={title} className="flex items-center gap-2">
      <input type="checkbox" className="size-4 shrink-0" {...input} />
      {label}
    </label>
  )
}

export function RoleSelect(select: ComponentProps<'select'>): ReactNode {
  return (
    <select className="control w-32! shrink-0" {...select}>
      {ROLES.map((role) => (
        <option key={role} value={role}>
          {capitalised(role)}
        </option>
      ))}
    </select>
  )
}

interface ChoiceProps<T> {
  label: string
  value: T
  options: readonly (readonly [value: T, label: string])[]
  disabled?: boolean
  onChange(value: NoInfer<T>): void
}

/** A few options side by side, one of which is chosen. */
export function Choice<T extends string>({ label, value, options, disabled, onChange }: ChoiceProps<T>): ReactNode {
  const name = useId()
  return (
    <div role="radiogroup" aria-label={label} className="flex h-8 w-full rounded-md border border-line bg-base p-0.5">
      {options.map(([option, text]) => (
        <label
          key={option}
          className="relative flex flex-auto items-center justify-center rounded px-1.5 font-medium whitespace-nowrap text-muted hover:text-ink has-checked:bg-hover has-checked:text-ink has-focus-visible:outline-2 has-focus-visible:outline-accent"
        >
          <input
            type="radio"
            name={name}
            disabled={disabled}
            checked={option === value}
            onChange={() => onChange(option)}
            className="absolute inset-0 size-full cursor-pointer opacity-0"
          />
          {text}
        </label>
      ))}
    </div>
  )
}

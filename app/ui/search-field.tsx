import { Search } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'

interface SearchFieldProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  label: string
  onChange(text: string): void
}

export function SearchField({ label, onChange, ...input }: SearchFieldProps): ReactNode {
  return (
    <div className="relative min-w-0 flex-1">
      <Search size={13} className="pointer-events-none absolute top-1/2 left-2 -translate-y-1/2 text-muted" />
      <input
        type="search"
        aria-label={label}
        placeholder="Search"
        className="control h-7! border-line! pr-1! pl-6.5!"
        onChange={({ target }) => onChange(target.value)}
        {...input}
      />
    </div>
  )
}

import { LoaderCircle, type LucideIcon } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'

const LOOKS = {
  primary: 'bg-accent text-on-accent hover:brightness-110',
  plain: 'border border-edge bg-raised hover:bg-hover',
  quiet: 'text-muted hover:bg-raised hover:text-ink data-[state=open]:bg-raised data-[state=open]:text-ink',
  danger: 'text-bad hover:bg-bad/10',
}

export function buttonClass(look: keyof typeof LOOKS = 'plain'): string {
  return `inline-flex h-8 shrink-0 items-center justify-center gap-1.5 rounded-md px-3 font-medium whitespace-nowrap transition-colors disabled:pointer-events-none disabled:opacity-45 ${LOOKS[look]}`
}

interface ButtonProps extends ComponentProps<'button'> {
  look?: keyof typeof LOOKS
  icon?: LucideIcon
  busy?: boolean
}

export function Button({
  look,
  icon: Icon,
  busy,
  disabled,
  className = '',
  children,
  ...rest
}: ButtonProps): ReactNode {
  return (
    <button type="button" disabled={disabled || busy} className={`${buttonClass(look)} ${className}`} {...rest}>
      {busy ? <LoaderCircle size={15} className="animate-spin" /> : Icon && <Icon size={15} />}
      {children}
    </button>
  )
}

interface IconButtonProps extends ComponentProps<'button'> {
  icon: LucideIcon
  label: string
}

/** Small, for the rows and headings of panels. */
export function IconButton({ icon: Icon, label, className = '', ...rest }: IconButtonProps): ReactNode {
  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      className={`grid size-6.5 shrink-0 place-items-center rounded text-muted -outline-offset-2 enabled:hover:bg-hover enabled:hover:text-ink disabled:opacity-35 ${className}`}
      {...rest}
    >
      <Icon size={14} />
    </button>
  )
}

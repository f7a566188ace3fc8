import { ImageUp, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'

interface FileFieldProps {
  label: string
  hint: string
  accept: string
  icon?: LucideIcon
  file: File | undefined
  required?: boolean
  onChange(file: File | undefined): void
}

/** The real input lies unseen over the whole of it, so clicking, dropping and the keyboard all work. */
export function FileField({
  label,
  hint,
  file,
  onChange,
  required,
  accept,
  icon: Icon = ImageUp,
}: FileFieldProps): ReactNode {
  return (
    <div className="relative flex items-center gap-3 rounded-lg border border-dashed border-edge px-3 py-2.5 hover:bg-raised has-focus-visible:outline-2 has-focus-visible:outline-accent">
      <Icon size={20} className={`shrink-0 ${file ? 'text-accent' : 'text-muted'}`} />
      <div className="min-w-0">
        <p className="font-medium">{label}</p>
        <p className="truncate text-xs text-muted">{file?.name ?? hint}</p>
      </div>
      <input
        type="file"
        aria-label={label}
        title=""
        accept={accept}
        required={required && !file}
        className="absolute inset-0 size-full cursor-pointer opacity-0"
        onChange={({ target }) => onChange(target.files?.[0])}
      />
    </div>
  )
}

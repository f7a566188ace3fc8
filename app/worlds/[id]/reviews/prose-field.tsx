import { useId, type ComponentProps, type ReactNode } from 'react'

export function ProseField({ label, ...field }: ComponentProps<'textarea'> & { label: string }): ReactNode {
  const id = useId()
  return (
    <div className="grid gap-1.5">
      <label htmlFor={id} className="font-medium">
        {label}
      </label>
      <textarea id={id} rows={3} maxLength={5000} className="control h-auto! py-2" {...field} />
    </div>
  )
}

'use client'

import { CircleAlert } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { messageOf } from '../data/studio'

interface FormProps {
  className?: string
  /** What it throws is shown in the form. */
  onSubmit(values: Record<string, string>, form: HTMLFormElement): Promise<unknown> | void
  children(state: { busy: boolean; error: ReactNode }): ReactNode
}

export function Form({ className = 'grid gap-4', onSubmit, children }: FormProps): ReactNode {
  const [busy, setBusy] = useState(false)
  const [error, setError] = useState<string>()
  async function submit(form: HTMLFormElement): Promise<void> {
    setBusy(true)
    setError(undefined)
    try {
      await onSubmit(Object.fromEntries(new FormData(form)) as Record<string, string>, form)
    } catch (failure) {
      setError(messageOf(failure))
    } finally {
      setBusy(false)
    }
  }
  return (
    <form
      className={className}
      onSubmit={(event) => {
        event.preventDefault()
        if (!busy) void submit(event.currentTarget)
      }}
    >
      {children({ busy, error: error && <ErrorNote>{error}</ErrorNote> })}
    </form>
  )
}

export function ErrorNote({ children }: { children: ReactNode }): ReactNode {
  return (
    <p role="alert" className="flex w-full gap-2 rounded-md bg-bad/10 px-3 py-2 wrap-anywhere text-bad">
      <CircleAlert size={15} className="mt-0.5 shrink-0" />
      {children}
    </p>
  )
}

'use client'

import { useEffect, useState, type ReactNode } from 'react'
import { Signal } from '@/engine/world/signal'

const SHOWN_FOR_MS = 6000
const toasts = new Signal<{ text: string }>()

export const toast = (text: string): void => toasts.emit({ text })

export function Toasts(): ReactNode {
  const [shown, setShown] = useState<{ text: string }[]>([])
  useEffect(
    () =>
      toasts.listen((added) => {
        setShown((before) => [...before.filter(({ text }) => text !== added.text).slice(-2), added])
        setTimeout(() => setShown((before) => before.filter((other) => other !== added)), SHOWN_FOR_MS)
      }),
    [],
  )
  return (
    <div
      aria-live="polite"
      className="pointer-events-none fixed inset-x-4 bottom-24 z-50 grid justify-items-center gap-2"
    >
      {shown.map(({ text }) => (
        <p key={text} className="max-w-lg animate-appear floating px-4 py-2.5">
          {text}
        </p>
      ))}
    </div>
  )
}

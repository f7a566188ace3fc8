'use client'

import { LoaderCircle } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { Button, buttonClass } from './button'
import { Logo } from './logo'

export function Loading({ text = 'Loading' }: { text?: string }): ReactNode {
  return (
    <main role="status" className="flex h-dvh items-center justify-center gap-2 text-muted">
      <LoaderCircle size={16} className="animate-spin" />
      {text}…
    </main>
  )
}

/** One card in the middle of an empty page. */
export function CardPage({
  title,
  detail,
  children,
  below,
}: {
  title: string
  detail: ReactNode
  children?: ReactNode
  below?: ReactNode
}): ReactNode {
  return (
    <main className="grid min-h-dvh place-items-center bg-radial-[at_50%_0%] from-[#232a2e] to-base to-60% p-4">
      <div className="w-full max-w-sm">
        <p className="mb-6 flex items-center justify-center gap-2.5 text-xl font-semibold tracking-tight">
          <Logo size={34} /> Worldloom
        </p>
        <div className="floating rounded-xl p-6">
          <h1 className="text-lg font-semibold wrap-anywhere">{title}</h1>
          <p className="mt-1 mb-5 wrap-anywhere text-muted last:mb-0">{detail}</p>
          {children}
        </div>
        {below}
      </div>
    </main>
  )
}

export function Failure({
  title,
  detail,
  reload,
  below,
}: {
  title: string
  detail: string
  reload?: boolean
  below?: ReactNode
}): ReactNode {
  return (
    <CardPage title={title} detail={detail} below={below}>
      <div className="flex gap-2">
        {reload && (
          <Button look="primary" onClick={() => location.reload()}>
            Try again
          </Button>
        )}
        <Link href="/" className={buttonClass()}>
          My worlds
        </Link>
      </div>
    </CardPage>
  )
}

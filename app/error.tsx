'use client'

import type { ReactNode } from 'react'
import { Failure } from './ui/full-page'

export default function ErrorPage({ error }: { error: Error }): ReactNode {
  return (
    <Failure title="This page has stopped" detail={`${error.message} Unsaved edits are kept in this browser.`} reload />
  )
}

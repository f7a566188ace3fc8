'use client'

import type { ReactNode } from 'react'
import { Failure } from './ui/full-page'
import { NOT_FETCHED } from './ui/lazy-part'

export default function ErrorPage({ error }: { error: Error }): ReactNode {
  const [title, cause] =
    error.name === 'ChunkLoadError'
      ? ['This page could not be fetched', NOT_FETCHED]
      : ['This page has stopped', error.message]
  return <Failure title={title} detail={`${cause} Unsaved edits are kept in this browser.`} reload />
}

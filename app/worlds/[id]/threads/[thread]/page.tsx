'use client'

import { useParams, useRouter } from 'next/navigation'
import { useEffect, type ReactNode } from 'react'
import { addressOf } from '@/app/comments/thread-address'
import { SignedIn } from '@/app/data/signed-in'
import { useQuery } from '@/app/data/use-query'
import { Failure, Loading } from '@/app/ui/full-page'
import type { ThreadInfo } from '@/server/api/types'

/** A link to a thread names no draft, so that it still works once a branch has gone. */
export default function ThreadPage(): ReactNode {
  return <SignedIn>{() => <Forwarding />}</SignedIn>
}

function Forwarding(): ReactNode {
  const { id, thread } = useParams<{ id: string; thread: string }>()
  const { data, error } = useQuery<ThreadInfo>(`/worlds/${id}/threads/${thread}`)
  const router = useRouter()
  useEffect(() => data && router.replace(addressOf(id, data)), [data, id, router])
  return error ? <Failure title="This thread cannot be opened" detail={error} /> : <Loading text="Opening the world" />
}

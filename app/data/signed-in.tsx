'use client'

import { useRouter } from 'next/navigation'
import { useEffect, type ReactNode } from 'react'
import type { SessionInfo, UserInfo } from '@/server/api/types'
import { rememberPerson } from '../local/last-person'
import { followSignOut } from '../local/sign-out'
import { Failure, Loading } from '../ui/full-page'
import { useQuery } from './use-query'

/** Shows its content to someone who is signed in, and sends anyone else to sign in and come back. */
export function SignedIn({ children }: { children(user: UserInfo): ReactNode }): ReactNode {
  const { data, error } = useQuery<SessionInfo>('/session')
  const router = useRouter()
  useEffect(() => {
    if (data?.user !== null) return
    router.replace(
      location.pathname === '/'
        ? '/sign-in'
        : `/sign-in?next=${encodeURIComponent(location.pathname + location.search)}${location.hash}`,
    )
  }, [data, router])
  const person = data?.user?.id
  useEffect(() => {
    if (!person) return
    rememberPerson(person)
    return followSignOut(person)
  }, [person])
  if (error) return <Failure title="The studio is not answering" detail={error} reload />
  return data?.user ? children(data.user) : <Loading />
}

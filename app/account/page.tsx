'use client'

import type { ReactNode } from 'react'
import type { AccountInfo, SessionInfo, UserInfo } from '@/server/api/types'
import { SignedIn } from '../data/signed-in'
import { useQuery } from '../data/use-query'
import { ErrorNote } from '../ui/form'
import { SitePage } from '../ui/site-page'
import { Password } from './password'
import { Provider } from './provider'

function WaysIn({ user }: { user: UserInfo }): ReactNode {
  const ways = useQuery<Pick<AccountInfo, 'password' | 'oidc'>>('/account')
  const label = useQuery<SessionInfo>('/session').data?.oidc
  if (!ways.data) return ways.error && <ErrorNote>{ways.error}</ErrorNote>
  return (
    <>
      {ways.data.password && <Password email={user.email} />}
      {label && <Provider label={label} {...ways.data} onChange={ways.refresh} />}
    </>
  )
}

export default function AccountPage(): ReactNode {
  return (
    <SignedIn>
      {(user) => (
        <SitePage user={user} title="Your account" narrow>
          <WaysIn user={user} />
        </SitePage>
      )}
    </SignedIn>
  )
}

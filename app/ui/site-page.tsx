'use client'

import Link from 'next/link'
import { useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import type { UserInfo } from '@/server/api/types'
import { InboxBell } from '../inbox/inbox-bell'
import { useSignOut } from '../local/use-sign-out'
import { Avatar } from './avatar'
import { Logo } from './logo'
import { Menu, MenuItem, MenuSeparator } from './menu'

export function AccountMenu({ user }: { user: UserInfo }): ReactNode {
  const router = useRouter()
  const signOut = useSignOut(user)
  return (
    <>
      <Menu
        align="end"
        trigger={
          <button type="button" aria-label="Account" className="rounded-full">
            <Avatar {...user} />
          </button>
        }
      >
        <div className="max-w-72 px-2 py-1.5 pl-7.5">
          <p className="truncate font-medium">{user.name}</p>
          <p className="truncate text-xs text-muted">{user.email}</p>
        </div>
        <MenuSeparator />
        <MenuItem label="Your account" onSelect={() => router.push('/account')} />
        {user.administrator && <MenuItem label="People" onSelect={() => router.push('/people')} />}
        <MenuItem label="Sign out" onSelect={signOut.begin} />
      </Menu>
      {signOut.warning}
    </>
  )
}

interface SitePageProps {
  user: UserInfo
  title: string
  actions?: ReactNode
  narrow?: boolean
  children: ReactNode
}

/** The frame of every page that is not the editor or the game. */
export function SitePage({ user, title, actions, narrow, children }: SitePageProps): ReactNode {
  return (
    <>
      <header className="flex h-12 items-center justify-between border-b border-line bg-panel px-3">
        <Link href="/" className="flex items-center gap-2 rounded px-1 text-[15px] font-semibold tracking-tight">
          <Logo /> Worldloom
        </Link>
        <div className="flex items-center gap-2">
          <InboxBell />
          <AccountMenu user={user} />
        </div>
      </header>
      <main className={`mx-auto px-5 py-10 ${narrow ? 'max-w-3xl' : 'max-w-6xl'}`}>
        <div className="mb-6 flex items-center justify-between gap-4">
          <h1 className="truncate text-2xl font-semibold tracking-tight">{title}</h1>
          {actions}
        </div>
        {children}
      </main>
    </>
  )
}

export function Section({
  title,
  detail,
  children,
}: {
  title: string
  detail: string
  children: ReactNode
}): ReactNode {
  return (
    <section aria-label={title} className="mb-5 grid gap-4 rounded-xl border border-line bg-panel p-5 *:min-w-0">
      <div>
        <h2 className="text-[15px] font-semibold">{title}</h2>
        <p className="text-muted">{detail}</p>
      </div>
      {children}
    </section>
  )
}

'use client'

import { ArrowLeft } from 'lucide-react'
import Link from 'next/link'
import { useParams } from 'next/navigation'
import type { ReactNode } from 'react'
import { SignedIn } from '@/app/data/signed-in'
import { useQuery } from '@/app/data/use-query'
import { buttonClass } from '@/app/ui/button'
import { Failure, Loading } from '@/app/ui/full-page'
import { SitePage } from '@/app/ui/site-page'
import type { UserInfo, WorldInfo } from '@/server/api/types'
import { Invitations } from './invitations'
import { Members } from './members'
import { Releases } from './releases'
import { Rename } from './rename'
import { Tokens } from './tokens'

export default function SettingsPage(): ReactNode {
  const { id } = useParams<{ id: string }>()
  return <SignedIn>{(user) => <Settings worldId={id} user={user} />}</SignedIn>
}

function Settings({ worldId, user }: { worldId: string; user: UserInfo }): ReactNode {
  const { data: world, error, refresh } = useQuery<WorldInfo>(`/worlds/${worldId}`)
  if (error) return <Failure title="This world cannot be opened" detail={error} />
  if (!world) return <Loading />
  const owner = world.role === 'owner'
  const back = (
    <Link href={`/worlds/${world.id}`} prefetch={false} className={buttonClass()}>
      <ArrowLeft size={15} /> Back to the editor
    </Link>
  )
  return (
    <SitePage user={user} title={world.name} actions={back} narrow>
      <Members world={world} onChange={refresh} />
      {owner && <Invitations world={world} />}
      <Releases world={world} />
      {owner && <Tokens world={world} />}
      {owner && <Rename world={world} onChange={refresh} />}
    </SitePage>
  )
}

import { ArrowLeft } from 'lucide-react'
import Link from 'next/link'
import { useParams, usePathname } from 'next/navigation'
import type { ReactNode } from 'react'
import { SignedIn } from '@/app/data/signed-in'
import { useQuery } from '@/app/data/use-query'
import { buttonClass } from '@/app/ui/button'
import { Failure, Loading } from '@/app/ui/full-page'
import { SitePage } from '@/app/ui/site-page'
import type { UserInfo, WorldInfo } from '@/server/api/types'
import { WORLD_PAGES } from './world-pages'

type Body = (page: { world: WorldInfo; user: UserInfo; refresh(): void }) => ReactNode

/** The frame of a world's pages other than the editor, with a tab for each. */
export function WorldPage({ children }: { children: Body }): ReactNode {
  const { id } = useParams<{ id: string }>()
  return <SignedIn>{(user) => <Frame worldId={id} user={user} body={children} />}</SignedIn>
}

function Frame({ worldId, user, body }: { worldId: string; user: UserInfo; body: Body }): ReactNode {
  const { data: world, error, refresh } = useQuery<WorldInfo>(`/worlds/${worldId}`)
  const shown = usePathname().split('/')[3]
  if (error) return <Failure title="This world cannot be opened" detail={error} />
  if (!world) return <Loading />
  const back = (
    <Link href={`/worlds/${world.id}`} prefetch={false} className={buttonClass()}>
      <ArrowLeft size={15} /> Back to the editor
    </Link>
  )
  return (
    <SitePage user={user} title={world.name} actions={back}>
      <nav aria-label="This world’s pages" className="mb-6 flex gap-1 overflow-x-auto border-b border-line">
        {WORLD_PAGES.map(({ path, label, icon: Icon }) => (
          <Link
            key={path}
            href={`/worlds/${world.id}/${path}`}
            aria-current={path === shown ? 'page' : undefined}
            className="flex shrink-0 items-center gap-2 border-b-2 border-transparent px-3 py-2 font-medium text-muted -outline-offset-2 hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
          >
            <Icon size={15} /> {label}
          </Link>
        ))}
      </nav>
      {body({ world, user, refresh })}
    </SitePage>
  )
}

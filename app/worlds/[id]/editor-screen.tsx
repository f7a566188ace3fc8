import { useParams } from 'next/navigation'
import { useCallback, useEffect, type ReactNode } from 'react'
import { SignedIn } from '@/app/data/signed-in'
import { useOpened } from '@/app/data/use-opened'
import { useQuery } from '@/app/data/use-query'
import { Failure, Loading } from '@/app/ui/full-page'
import type { UserInfo, WorldInfo } from '@/server/api/types'
import { Editor } from './editor/editor'
import { Shell } from './panels/shell'

export default function EditorScreen(): ReactNode {
  const { id } = useParams<{ id: string }>()
  return <SignedIn>{(user) => <Opening worldId={id} user={user} />}</SignedIn>
}

function Opening({ worldId, user }: { worldId: string; user: UserInfo }): ReactNode {
  const { data: world, error: unknown } = useQuery<WorldInfo>(`/worlds/${worldId}`)
  const { value: editor, error = unknown } = useOpened(useCallback(() => Editor.open(worldId, user), [worldId, user]))
  useEffect(() => void (world && (document.title = `${world.name} · Worldloom`)), [world])
  if (error) return <Failure title="This world cannot be opened" detail={error} reload />
  return editor && world ? <Shell editor={editor} world={world} /> : <Loading text="Opening the world" />
}

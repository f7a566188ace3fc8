import { useParams, useSearchParams } from 'next/navigation'
import { useCallback, type ReactNode } from 'react'
import { SignedIn } from '@/app/data/signed-in'
import { studio } from '@/app/data/studio'
import { useOpened } from '@/app/data/use-opened'
import { useQuery } from '@/app/data/use-query'
import { KeptWorkList } from '@/app/local/kept-work-list'
import { Failure, Loading } from '@/app/ui/full-page'
import { isDamage } from '@/engine/client/damage'
import type { SnapshotInfo, UserInfo, WorldInfo } from '@/server/api/types'
import { DeletedPage } from './branches/deleted-notice'
import { openMerge } from './branches/open-merge'
import { openComparison } from './compare/open-comparison'
import { DamagedPage } from './damage/damaged-page'
import { Editor } from './editor/editor'
import { showCarried } from './history/open-view'
import { Shell } from './panels/shell'

export default function EditorScreen(): ReactNode {
  const { id } = useParams<{ id: string }>()
  return <SignedIn>{(user) => <Opening worldId={id} user={user} />}</SignedIn>
}

/** `?draft=<id>` is a branch, and `?at=<ref>` a checkpoint or a release, to compare `&against=<ref>` or to `&play`. */
async function open(
  worldId: string,
  user: UserInfo,
  draft: string | null,
  at: string | null,
  against: string | null,
): Promise<Editor> {
  if (at === null) return Editor.open(draft ?? worldId, user)
  if (against !== null) return openComparison(worldId, user, { before: against, after: at }, draft)
  const [frozen, { role }] = await Promise.all([
    studio.json<SnapshotInfo>('GET', `/worlds/${worldId}/snapshots/${encodeURIComponent(at)}`),
    studio.json<WorldInfo>('GET', `/worlds/${worldId}`),
  ])
  const editor = await Editor.openFrozen(worldId, { ...frozen, draft: draft ?? frozen.draft, role }, user)
  if (new URLSearchParams(location.search).has('play')) editor.show({ playing: true })
  return editor
}

function Opening({ worldId, user }: { worldId: string; user: UserInfo }): ReactNode {
  const { data: world, error: unknown } = useQuery<WorldInfo>(`/worlds/${worldId}`)
  const query = useSearchParams()
  const [draft, at, against, merge] = ['draft', 'at', 'against', 'merge'].map((name) => query.get(name))
  const { value: editor, error = unknown } = useOpened(
    useCallback(
      () =>
        merge === null
          ? open(worldId, user, draft, at, against).then(showCarried)
          : openMerge(worldId, user, merge, draft ?? worldId),
      [worldId, user, draft, at, against, merge],
    ),
  )
  if (error) {
    const kept = <KeptWorkList owner={user} draft={draft ?? worldId} className="mt-4" />
    const failure = (
      <Failure
        title={`This ${merge ? 'merge' : against ? 'comparison' : 'world'} cannot be opened`}
        detail={error}
        reload
        below={kept}
      />
    )
    if (world && isDamage(error))
      return (
        <DamagedPage world={world} draft={draft ?? worldId} below={kept}>
          {failure}
        </DamagedPage>
      )
    return world && draft ? (
      <DeletedPage world={world} draft={draft} below={kept}>
        {failure}
      </DeletedPage>
    ) : (
      failure
    )
  }
  return editor && world ? <Shell editor={editor} world={world} /> : <Loading text="Opening the world" />
}

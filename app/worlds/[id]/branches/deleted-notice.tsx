import { ArchiveRestore } from 'lucide-react'
import Link from 'next/link'
import { useEffect, type ReactNode } from 'react'
import { counted, relativeTime } from '@/app/data/format'
import { useLiveQuery } from '@/app/data/news'
import { useWatched } from '@/app/data/use-watched'
import { Button, buttonClass } from '@/app/ui/button'
import { Form } from '@/app/ui/form'
import { CardPage } from '@/app/ui/full-page'
import { hasRole, type Role } from '@/engine/world/roles'
import type { DeletedBranchInfo, WorldInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { ExportWorkButton } from '../unsaved/saving-banner'
import { bringBack, draftLink } from './drafts'

function useDeletion(world: string, draft: string): DeletedBranchInfo | undefined {
  const path = `/deleted-branches?id=${encodeURIComponent(draft)}`
  return useLiveQuery<DeletedBranchInfo[]>(world, path, 'branches').data?.[0]
}

const describe = ({ deletedBy, deletedAt }: DeletedBranchInfo): string =>
  `${deletedBy} deleted it ${relativeTime(deletedAt)}. Its last state is kept as a checkpoint.`

function WaysOn({
  world,
  role,
  onBringBack,
  children,
}: {
  world: string
  role: Role
  onBringBack(): Promise<unknown>
  children?: ReactNode
}): ReactNode {
  return (
    <Form className="flex flex-wrap gap-2" onSubmit={onBringBack}>
      {({ busy, error }) => (
        <>
          <Link href={draftLink(world, world)} prefetch={false} className={buttonClass('primary')}>
            Open the main draft
          </Link>
          {hasRole(role, 'author') && (
            <Button type="submit" icon={ArchiveRestore} busy={busy}>
              Bring it back
            </Button>
          )}
          {children}
          {error}
        </>
      )}
    </Form>
  )
}

/** Tells whoever has a branch open that it was deleted. While it stands, this shows its children. */
export function DeletedBanner({ editor, children }: { editor: Editor; children: ReactNode }): ReactNode {
  const { id, world } = editor.session.info
  return id === world ? children : <BranchBanner editor={editor}>{children}</BranchBanner>
}

function BranchBanner({ editor, children }: { editor: Editor; children: ReactNode }): ReactNode {
  const { session } = editor
  const { id, world, role } = session.info
  const deletion = useDeletion(world, id)
  const unsaved = useWatched(session.changed, () => session.unsavedEdits.length)
  const isDeleted = deletion !== undefined
  // Whoever brings it back, everyone who is still in it carries on.
  useEffect(() => (isDeleted ? () => session.reconnect() : undefined), [isDeleted, session])
  if (!deletion) return children
  return (
    <div
      role="alert"
      className="absolute top-3 right-16 left-18 mx-auto grid max-w-lg gap-3 floating border-accent/60 p-3"
    >
      <p className="wrap-anywhere">
        <strong className="block font-semibold text-accent">{deletion.name} has been deleted</strong>
        {describe(deletion)}{' '}
        {unsaved > 0 &&
          `This browser keeps ${counted(unsaved, 'later edit')} of yours, to save if the branch is brought back.`}
      </p>
      <WaysOn world={world} role={role} onBringBack={() => bringBack(world, id)}>
        <ExportWorkButton editor={editor} />
      </WaysOn>
    </div>
  )
}

/** For a link to a branch that cannot be opened. Unless that is because it was deleted, this shows its children. */
export function DeletedPage({
  world,
  draft,
  below,
  children,
}: {
  world: WorldInfo
  draft: string
  below: ReactNode
  children: ReactNode
}): ReactNode {
  const deletion = useDeletion(world.id, draft)
  if (!deletion) return children
  return (
    <CardPage title={`${deletion.name} has been deleted`} detail={describe(deletion)} below={below}>
      <WaysOn
        world={world.id}
        role={world.role}
        onBringBack={() => bringBack(world.id, draft).then(() => location.reload())}
      />
    </CardPage>
  )
}

import { ArchiveRestore, Check, GitBranchPlus, GitCompareArrows, GitMerge, Pencil, Trash2 } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { relativeTime } from '@/app/data/format'
import { useLiveQuery } from '@/app/data/news'
import { messageOf } from '@/app/data/studio'
import { Button, IconButton } from '@/app/ui/button'
import { ErrorNote } from '@/app/ui/form'
import { toast } from '@/app/ui/toasts'
import { hasRole } from '@/engine/world/roles'
import type { BranchInfo, DeletedBranchInfo, WorldInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { bringBack, draftLink, MAIN_DRAFT } from './drafts'
import { useGoTo } from './use-go-to'

const SEARCH_FROM = 7

interface DraftListProps {
  editor: Editor
  world: WorldInfo
  branches: BranchInfo[]
  error?: string
}

export function DraftList({ editor, world, branches, error }: DraftListProps): ReactNode {
  const [search, setSearch] = useState('')
  const mayEdit = hasRole(world.role, 'author')
  const matches = ({ name }: { name: string }): boolean => name.toLowerCase().includes(search.trim().toLowerCase())
  const deleted = useLiveQuery<DeletedBranchInfo[]>(world.id, '/deleted-branches', 'branches').data?.filter(matches)
  return (
    <>
      {branches.length >= SEARCH_FROM && (
        <div className="p-2 pb-1">
          <input
            type="search"
            aria-label="Find a branch"
            placeholder="Find a branch"
            className="control"
            onChange={({ target }) => setSearch(target.value)}
          />
        </div>
      )}
      <div className="min-h-0 overflow-y-auto p-1">
        <ul>
          <DraftRow editor={editor} id={world.id} name={MAIN_DRAFT} detail="Where branches come together" />
          {branches.filter(matches).map((branch) => (
            <DraftRow
              key={branch.id}
              editor={editor}
              id={branch.id}
              name={branch.name}
              detail={`By ${branch.author} · edited ${relativeTime(branch.editedAt)}`}
              mergedAt={branch.mergedAt}
            >
              <IconButton
                icon={GitCompareArrows}
                label={`Compare ${branch.name} with…`}
                onClick={() => editor.openDialog({ name: 'compare', after: `draft:${branch.id}` })}
              />
              {mayEdit && (
                <>
                  <IconButton
                    icon={Pencil}
                    label={`Rename ${branch.name}`}
                    onClick={() => editor.openDialog({ name: 'renameBranch', branch })}
                  />
                  <IconButton
                    icon={Trash2}
                    label={`Delete ${branch.name}`}
                    onClick={() => editor.openDialog({ name: 'deleteBranch', branch })}
                  />
                </>
              )}
            </DraftRow>
          ))}
        </ul>
        {error && <ErrorNote>{error}</ErrorNote>}
        {mayEdit && deleted && deleted.length > 0 && <DeletedBranches world={world.id} deleted={deleted} />}
      </div>
      {mayEdit && (
        <div className="flex gap-2 border-t border-line p-2 *:flex-1">
          <Button icon={GitBranchPlus} onClick={() => editor.openDialog({ name: 'newBranch' })}>
            New branch…
          </Button>
          {branches.length > 0 && (
            <Button icon={GitMerge} onClick={() => editor.openDialog({ name: 'merge' })}>
              Merge…
            </Button>
          )}
        </div>
      )}
    </>
  )
}

interface DraftRowProps {
  editor: Editor
  id: string
  name: string
  detail: string
  mergedAt?: string | null
  children?: ReactNode
}

function DraftRow({ editor, id, name, detail, mergedAt, children }: DraftRowProps): ReactNode {
  const goTo = useGoTo(editor)
  const { info } = editor.session
  const isOpen = !editor.frozen && info.id === id
  return (
    <li className="flex items-center rounded-md pr-1 hover:bg-raised">
      <button
        type="button"
        aria-current={isOpen}
        onClick={() => (isOpen ? editor.openDialog(undefined) : goTo(draftLink(info.world, id)))}
        className="flex min-w-0 flex-1 items-center gap-2 rounded-md px-2 py-1.5 text-left -outline-offset-2"
      >
        <Check size={14} className={`shrink-0 ${isOpen ? 'text-accent' : 'invisible'}`} />
        <span className="min-w-0 *:block *:truncate">
          <span className="font-medium">{name}</span>
          <span className="text-xs text-muted">{detail}</span>
          {mergedAt && <span className="text-xs text-good">Merged {relativeTime(mergedAt)}</span>}
        </span>
      </button>
      {children}
    </li>
  )
}

function DeletedBranches({ world, deleted }: { world: string; deleted: DeletedBranchInfo[] }): ReactNode {
  return (
    <details>
      <summary className="rounded-md px-3 py-1.5 text-xs text-muted -outline-offset-2 hover:text-ink">
        Deleted branches
      </summary>
      <ul>
        {deleted.map(({ id, name, deletedBy, deletedAt }) => (
          <li key={id} className="flex items-center rounded-md py-1.5 pr-1 pl-7.5 hover:bg-raised">
            <span className="min-w-0 flex-1 *:block *:truncate">
              <span>{name}</span>
              <span className="text-xs text-muted">
                Deleted by {deletedBy} {relativeTime(deletedAt)}
              </span>
            </span>
            <IconButton
              icon={ArchiveRestore}
              label={`Bring back ${name}`}
              onClick={() => void bringBack(world, id).catch((error: unknown) => toast(messageOf(error)))}
            />
          </li>
        ))}
      </ul>
    </details>
  )
}

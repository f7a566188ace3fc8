import {
  Bookmark,
  Clock,
  Ellipsis,
  GitBranch,
  GitMerge,
  GitPullRequest,
  History,
  Import,
  Mountain,
  Rocket,
  type LucideIcon,
} from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from '@/app/ui/button'
import { Menu, MenuItem, MenuSeparator } from '@/app/ui/menu'
import type { CheckpointInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { exportFolder } from '../editor/export-folder'
import { changesHistory, draftIdOf, sourceOf } from './history-actions'
import { openFrozenView } from './open-view'
import { clockTime } from './times'

const ICONS: Record<CheckpointInfo['reason'], LucideIcon> = {
  named: Bookmark,
  timer: Clock,
  import: Import,
  generation: Mountain,
  merge: GitMerge,
  restore: History,
  release: Rocket,
  review: GitPullRequest,
  branch: GitBranch,
}

interface CheckpointRowProps {
  editor: Editor
  checkpoint: CheckpointInfo
  /** The next in the list. */
  previous?: CheckpointInfo
}

export function CheckpointRow({ editor, checkpoint, previous }: CheckpointRowProps): ReactNode {
  const { name, reason, author, createdAt } = checkpoint
  const from = sourceOf(checkpoint)
  const draft = draftIdOf(editor)
  const [Icon, named, shown] = [ICONS[reason], reason === 'named', editor.ref === from.ref]
  return (
    <li
      className={`my-1 flex items-start rounded-md border ${shown ? 'border-accent/70 bg-accent/10' : 'border-line bg-raised/50 hover:bg-raised'}`}
    >
      <button
        type="button"
        aria-current={shown}
        title="Open"
        className="flex min-w-0 flex-1 gap-2 rounded-md py-1.5 pl-1.5 text-left -outline-offset-2"
        onClick={() => openFrozenView(editor, draft, from.ref)}
      >
        <Icon size={15} className={`mt-0.5 shrink-0 ${named ? 'fill-accent text-accent' : 'text-muted'}`} />
        <span className="grid min-w-0">
          <span className={`wrap-anywhere ${named ? 'font-semibold' : ''}`}>{name}</span>
          <span className="truncate text-xs text-muted tabular-nums">
            {[clockTime(createdAt), author].filter(Boolean).join(' · ')}
          </span>
        </span>
      </button>
      <Menu side="right" trigger={<IconButton icon={Ellipsis} label={`More for ${name}`} className="m-0.5" />}>
        <MenuItem label="Open" onSelect={() => openFrozenView(editor, draft, from.ref)} />
        <MenuItem label="Play" onSelect={() => openFrozenView(editor, draft, from.ref, true)} />
        <MenuItem label="Export as a world folder" onSelect={() => void exportFolder(editor, from.ref)} />
        <MenuSeparator />
        <MenuItem label="Compare with the draft" onSelect={() => void editor.compare(from.ref, `draft:${draft}`)} />
        {previous && (
          <MenuItem
            label="Compare with the one before"
            onSelect={() => void editor.compare(sourceOf(previous).ref, from.ref)}
          />
        )}
        <MenuItem label="Compare with…" onSelect={() => editor.openDialog({ name: 'compare', before: from.ref })} />
        {changesHistory(editor) && (
          <>
            <MenuSeparator />
            <MenuItem label="Restore…" onSelect={() => editor.openDialog({ name: 'restore', from })} />
            <MenuItem label="Branch from here…" onSelect={() => editor.openDialog({ name: 'newBranch', from })} />
            <MenuItem label="Ask for a review…" onSelect={() => editor.openDialog({ name: 'review', checkpoint })} />
            <MenuSeparator />
            <MenuItem
              label={named ? 'Rename…' : 'Name and keep…'}
              onSelect={() => editor.openDialog({ name: 'checkpoint', renaming: checkpoint })}
            />
            <MenuItem label="Delete…" onSelect={() => editor.openDialog({ name: 'deleteCheckpoint', checkpoint })} />
          </>
        )}
      </Menu>
    </li>
  )
}

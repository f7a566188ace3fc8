import { ChevronDown, GitBranch } from 'lucide-react'
import { Popover } from 'radix-ui'
import { useEffect, type ReactNode } from 'react'
import { PopoverPanel } from '@/app/ui/popover-panel'
import type { WorldInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { DraftList } from './draft-list'
import { MAIN_DRAFT, useBranches } from './drafts'

/** Names what is open, beside the world's name, and opens the list of drafts. */
export function DraftSwitcher({ editor, world }: { editor: Editor; world: WorldInfo }): ReactNode {
  const { branches, error } = useBranches(world.id)
  const { id } = editor.session.info
  const onBranch = id !== world.id
  const branchName = branches?.find((branch) => branch.id === id)?.name
  const name =
    editor.frozen?.label ?? (onBranch ? (branchName ?? (branches ? 'Deleted branch' : 'Branch')) : MAIN_DRAFT)
  useEffect(
    () => void (document.title = [branchName, world.name, 'Worldloom'].filter(Boolean).join(' · ')),
    [branchName, world],
  )
  const open = editor.dialog?.name === 'drafts'
  return (
    <Popover.Root open={open} onOpenChange={(now) => editor.openDialog(now ? { name: 'drafts' } : undefined)}>
      <Popover.Trigger
        aria-label={`Drafts: ${name}`}
        title={name}
        className={`mr-1.5 flex h-7 max-w-40 min-w-12 items-center gap-1 rounded-md px-1.5 font-medium ${onBranch ? 'bg-accent/15 text-accent hover:bg-accent/25' : 'bg-raised text-muted hover:bg-hover hover:text-ink'}`}
      >
        <GitBranch size={14} className="shrink-0" />
        <span className="truncate">{name}</span>
        <ChevronDown size={13} className="shrink-0" />
      </Popover.Trigger>
      <PopoverPanel
        aria-label="Drafts"
        align="start"
        onCloseAutoFocus={(event) => editor.dialog && event.preventDefault()}
        className="flex max-h-[min(34rem,var(--radix-popover-content-available-height))] w-88 flex-col"
      >
        <DraftList editor={editor} world={world} branches={branches ?? []} error={error} />
      </PopoverPanel>
    </Popover.Root>
  )
}

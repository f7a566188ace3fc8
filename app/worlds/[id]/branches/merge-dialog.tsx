import { ArrowLeftRight, GitMerge } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { Button } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { ErrorNote, Form } from '@/app/ui/form'
import type { BranchInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { MAIN_DRAFT, mergeLink, requireSaved, useBranches } from './drafts'
import { useGoTo } from './use-go-to'

export function MergeDialog({ editor }: { editor: Editor }): ReactNode {
  const { branches, error } = useBranches(editor.session.info.world)
  const close = (): void => editor.openDialog(undefined)
  return (
    <Dialog
      title="Merge"
      description="Bring one draft’s changes into another. You see the result, and settle any overlaps, before anything changes."
      onClose={close}
    >
      {error && <ErrorNote>{error}</ErrorNote>}
      {branches?.length === 0 && (
        <div className="grid gap-4">
          <p>This world has no branch to merge yet.</p>
          <DialogButtons onCancel={close}>
            <Button look="primary" onClick={() => editor.openDialog({ name: 'newBranch' })}>
              New branch…
            </Button>
          </DialogButtons>
        </div>
      )}
      {branches?.length ? <MergeForm editor={editor} branches={branches} onCancel={close} /> : null}
    </Dialog>
  )
}

function MergeForm({
  editor,
  branches,
  onCancel,
}: {
  editor: Editor
  branches: BranchInfo[]
  onCancel(): void
}): ReactNode {
  const { id: open, world } = editor.session.info
  const goTo = useGoTo(editor)
  const drafts = [{ id: world, name: MAIN_DRAFT }, ...branches]
  const branch = branches.find(({ id }) => id === open) ?? branches[0]
  const parent = open === world ? world : (drafts.find(({ id }) => id === branch.from)?.id ?? world)
  const [pair, setPair] = useState({ source: branch.id, target: parent })
  const swap = (): void => setPair({ source: pair.target, target: pair.source })

  const select = (end: keyof typeof pair, label: string): ReactNode => (
    <label className="grid gap-1.5 font-medium">
      {label}
      <select
        className="control font-normal"
        value={pair[end]}
        onChange={({ target: { value } }) =>
          Object.values(pair).includes(value) ? swap() : setPair({ ...pair, [end]: value })
        }
      >
        {drafts.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
    </label>
  )
  async function look(): Promise<void> {
    await requireSaved(editor)
    goTo(mergeLink(world, `draft:${pair.source}`, pair.target) + (pair.source === open ? '&from-source' : ''))
  }
  return (
    <Form onSubmit={look}>
      {({ busy, error }) => (
        <>
          <div className="grid grid-cols-[minmax(0,1fr)_auto_minmax(0,1fr)] items-end gap-2">
            {select('source', 'From')}
            <Button
              look="quiet"
              icon={ArrowLeftRight}
              aria-label="Swap the two"
              title="Swap the two"
              className="px-2!"
              onClick={swap}
            />
            {select('target', 'Into')}
          </div>
          {error}
          <DialogButtons onCancel={onCancel}>
            <Button type="submit" look="primary" icon={GitMerge} busy={busy}>
              See the merge
            </Button>
          </DialogButtons>
        </>
      )}
    </Form>
  )
}

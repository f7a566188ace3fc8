import { GitBranchPlus, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { studio } from '@/app/data/studio'
import { useSignals } from '@/app/data/use-signals'
import { Button } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { Field } from '@/app/ui/field'
import { Form } from '@/app/ui/form'
import { toast } from '@/app/ui/toasts'
import type { BranchInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { draftLink, requireSaved } from './drafts'
import { useGoTo } from './use-go-to'

const pathOf = ({ session }: Editor): string => `/worlds/${session.info.world}/branches`

export function NewBranchDialog({
  editor,
  from = editor.frozen,
}: {
  editor: Editor
  from?: { ref: string; label: string }
}): ReactNode {
  const goTo = useGoTo(editor)
  const close = (): void => editor.openDialog(undefined)
  async function create({ name }: Record<string, string>): Promise<void> {
    await requireSaved(editor)
    const { id } = await studio.json<{ id: string }>('POST', pathOf(editor), { name, from: from?.ref ?? editor.ref })
    goTo(draftLink(editor.session.info.world, id))
  }
  return (
    <Dialog
      title="New branch"
      description={`A copy of ${from ? `“${from.label}”` : 'this draft as it is now'}, for you and others to work in. No other draft changes until you merge it.`}
      onClose={close}
    >
      <Form onSubmit={create}>
        {({ busy, error }) => (
          <>
            <Field label="Name" name="name" required maxLength={80} autoComplete="off" placeholder="Harbour" />
            {error}
            <DialogButtons onCancel={close}>
              <Button type="submit" look="primary" icon={GitBranchPlus} busy={busy}>
                Make the branch
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}

export function RenameBranchDialog({ editor, branch }: { editor: Editor; branch: BranchInfo }): ReactNode {
  const close = (): void => editor.openDialog(undefined)
  return (
    <Dialog title={`Rename ${branch.name}`} description="Links to it go on working." onClose={close}>
      <Form onSubmit={(values) => studio.request('PATCH', `${pathOf(editor)}/${branch.id}`, values).then(close)}>
        {({ busy, error }) => (
          <>
            <Field label="Name" name="name" required maxLength={80} autoComplete="off" defaultValue={branch.name} />
            {error}
            <DialogButtons onCancel={close}>
              <Button type="submit" look="primary" busy={busy}>
                Rename
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}

export function DeleteBranchDialog({ editor, branch }: { editor: Editor; branch: BranchInfo }): ReactNode {
  const { info, presence } = editor.session
  useSignals(presence.changed)
  const goTo = useGoTo(editor)
  const close = (): void => editor.openDialog(undefined)
  const isOpen = info.id === branch.id
  const others = isOpen ? [...new Set(editor.peers.map(({ user }) => user.name))] : []
  async function remove(): Promise<void> {
    await requireSaved(editor)
    await studio.request('DELETE', `${pathOf(editor)}/${branch.id}`)
    toast(`${branch.name} was deleted. It can be brought back from the list of drafts.`)
    if (isOpen) goTo(draftLink(info.world, info.world))
    else close()
  }
  return (
    <Dialog
      title={`Delete ${branch.name}?`}
      description="Nothing is lost: its last state is kept as a checkpoint, and the branch can be brought back. Anyone who has it open is told."
      onClose={close}
    >
      <Form onSubmit={remove}>
        {({ busy, error }) => (
          <>
            {others.length > 0 && <p>In it just now: {new Intl.ListFormat('en-GB').format(others)}.</p>}
            {error}
            <DialogButtons onCancel={close}>
              <Button type="submit" look="danger" icon={Trash2} busy={busy}>
                Delete the branch
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}

import type { ReactNode } from 'react'
import { studio } from '@/app/data/studio'
import { Button } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { Field } from '@/app/ui/field'
import { Form } from '@/app/ui/form'
import { toast } from '@/app/ui/toasts'
import type { CheckpointInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { draftIdOf, sourceOf } from './history-actions'
import { openDraftView } from './open-view'
import { dayAndTime } from './times'

const pathOf = ({ session }: Editor, { id }: CheckpointInfo): string =>
  `/worlds/${session.info.world}/checkpoints/${id}`

/** Makes one, or renames one. */
export function CheckpointDialog({ editor, renaming }: { editor: Editor; renaming?: CheckpointInfo }): ReactNode {
  const close = (): void => editor.openDialog(undefined)
  async function submit({ name }: Record<string, string>): Promise<void> {
    if (renaming) await studio.json('PATCH', pathOf(editor, renaming), { name })
    else toast(`Made the checkpoint “${(await editor.restores.requests.checkpoint(name)).name}”.`)
    if (renaming && editor.frozen?.ref === sourceOf(renaming).ref) editor.frozen.label = name.trim()
    close()
  }
  return (
    <Dialog
      title={renaming ? 'Name the checkpoint' : 'Make a checkpoint'}
      description={
        renaming
          ? `${dayAndTime(renaming.createdAt)}. One that has a name is kept until someone deletes it.`
          : 'It keeps the draft exactly as it is now, for anyone to open, play, compare or restore.'
      }
      onClose={close}
    >
      <Form onSubmit={submit}>
        {({ busy, error }) => (
          <>
            <Field label="Name" name="name" required maxLength={80} autoComplete="off" defaultValue={renaming?.name} />
            {error}
            <DialogButtons onCancel={close}>
              <Button type="submit" look="primary" busy={busy}>
                {renaming ? 'Save' : 'Make checkpoint'}
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}

export function DeleteCheckpointDialog({
  editor,
  checkpoint,
}: {
  editor: Editor
  checkpoint: CheckpointInfo
}): ReactNode {
  const close = (): void => editor.openDialog(undefined)
  async function submit(): Promise<void> {
    await studio.json('DELETE', pathOf(editor, checkpoint))
    close()
    if (editor.ref === sourceOf(checkpoint).ref) openDraftView(editor, draftIdOf(editor))
  }
  return (
    <Dialog
      title={`Delete “${checkpoint.name}”?`}
      description={`${dayAndTime(checkpoint.createdAt)}. Nobody will be able to open or restore it again. The draft stays as it is.`}
      onClose={close}
    >
      <Form onSubmit={submit}>
        {({ busy, error }) => (
          <>
            {error}
            <DialogButtons onCancel={close}>
              <Button type="submit" look="danger" busy={busy}>
                Delete
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}

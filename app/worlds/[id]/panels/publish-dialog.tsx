import { Play } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { counted } from '@/app/data/format'
import { studio } from '@/app/data/studio'
import { Button, buttonClass } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { Field } from '@/app/ui/field'
import { Form } from '@/app/ui/form'
import type { WorldInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'

export function PublishDialog({ editor, world }: { editor: Editor; world: WorldInfo }): ReactNode {
  const { session } = editor
  const [published, setPublished] = useState<{ version: number; channel: string }>()
  const problems = editor.problems.list?.length ?? 0
  const close = (): void => editor.openDialog(undefined)

  async function publish({ notes, channel }: Record<string, string>): Promise<void> {
    await session.settled()
    const { status } = session
    if (status.state === 'offline' && status.unsaved > 0)
      throw new Error('Some of your edits are not saved yet. Publish when the studio is back.')
    const { version } = await studio.json<{ version: number }>('POST', `/worlds/${world.id}/releases`, {
      notes,
      channel,
    })
    setPublished({ version, channel })
  }

  if (published)
    return (
      <Dialog
        title={`Release ${published.version} is on ${published.channel}`}
        description="Anyone who is playing there has it now, without being disconnected."
        onClose={close}
      >
        <div className="flex justify-end gap-2">
          <Button onClick={close}>Done</Button>
          <a
            href={`/play/${world.id}/${published.channel}`}
            target="_blank"
            className={buttonClass('primary')}
            autoFocus
          >
            <Play size={14} fill="currentColor" /> Play it
          </a>
        </div>
      </Dialog>
    )
  return (
    <Dialog
      title="Publish"
      description="The draft as it stands becomes a numbered release that never changes."
      onClose={close}
    >
      <Form onSubmit={publish}>
        {({ busy, error }) => (
          <>
            <label className="grid gap-1.5 font-medium">
              Notes
              <textarea
                name="notes"
                rows={4}
                maxLength={10_000}
                placeholder="What has changed?"
                className="control h-auto! py-2 font-normal"
                autoFocus
              />
            </label>
            <Field
              label="Channel"
              name="channel"
              defaultValue="live"
              list="channels"
              required
              autoComplete="off"
              hint="Players join a channel: live, staging, or any name you like."
            />
            <datalist id="channels">
              {[...new Set(['live', 'staging', ...world.channels.map(({ name }) => name)])].map((name) => (
                <option key={name} value={name} />
              ))}
            </datalist>
            {problems > 0 && (
              <p className="text-accent">The draft has {counted(problems, 'problem')}, listed in the Problems panel.</p>
            )}
            {error}
            <DialogButtons onCancel={close}>
              <Button type="submit" look="primary" busy={busy}>
                Publish release
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}

import { useState, type ReactNode } from 'react'
import { studio } from '@/app/data/studio'
import { Button } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { Checkbox } from '@/app/ui/field'
import { Form } from '@/app/ui/form'
import { SecretField } from '@/app/ui/secret-field'
import type { ChannelStatus } from '@/server/api/types'
import { channelPath, playPath } from './channels'

export function ChannelSettings({
  worldId,
  channel,
  onClose,
}: {
  worldId: string
  channel: ChannelStatus
  onClose(): void
}): ReactNode {
  const { name, version } = channel
  const [guarded, setGuarded] = useState(channel.approvals > 0)
  const [open, setOpen] = useState(channel.public)
  async function save({ approvals }: Record<string, string>): Promise<void> {
    await studio.request('PATCH', channelPath(worldId, name), {
      approvals: guarded ? Number(approvals) : 0,
      public: open,
    })
    onClose()
  }
  return (
    <Dialog
      title={`Settings of ${name}`}
      description="Only owners change these, and the audit log has every change."
      onClose={onClose}
    >
      <Form onSubmit={save}>
        {({ busy, error }) => (
          <>
            <div className="grid gap-1.5">
              <Checkbox label="Protected" checked={guarded} onChange={({ target }) => setGuarded(target.checked)} />
              <p className="pl-6 text-xs text-muted">
                It takes only content that has been approved in a review, from owners and through the API too. That goes
                for rollbacks and schedules as well, so it cannot go back to a release that was never approved.
              </p>
              {guarded && (
                <label className="flex items-center gap-2 pl-6">
                  Approvals needed
                  <input
                    type="number"
                    name="approvals"
                    min={1}
                    max={20}
                    required
                    defaultValue={channel.approvals || 1}
                    className="control w-16!"
                  />
                </label>
              )}
            </div>
            <div className="grid gap-1.5">
              <Checkbox
                label="Open to the public"
                checked={open}
                disabled={!version}
                onChange={({ target }) => setOpen(target.checked)}
              />
              <p className="pl-6 text-xs text-muted">
                {version
                  ? 'Anyone with the link can play it as a guest, with no account. They see nothing else of this world.'
                  : 'Put a release on it first.'}
              </p>
              {open && (
                <div className="pl-6">
                  <SecretField
                    label="Play link"
                    value={location.origin + playPath(worldId, name)}
                    hint={
                      channel.public ? 'Closing the channel puts its guests out.' : 'It works for guests once you save.'
                    }
                  />
                </div>
              )}
            </div>
            {error}
            <DialogButtons onCancel={onClose}>
              <Button type="submit" look="primary" busy={busy}>
                Save
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}

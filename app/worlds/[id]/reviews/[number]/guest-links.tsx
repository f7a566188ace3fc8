import { Link2 } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { relativeTime } from '@/app/data/format'
import { messageOf } from '@/app/data/studio'
import { Button } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { Choice, Field } from '@/app/ui/field'
import { ErrorNote, Form } from '@/app/ui/form'
import { SecretField } from '@/app/ui/secret-field'
import { toast } from '@/app/ui/toasts'
import type { GuestLinkInfo } from '@/server/api/types'
import { change, reviewLink, useReviews } from '../review-api'
import { Card, type ReviewProps } from './card'

const LIFETIMES = [
  ['1', '1 hour'],
  ['24', '1 day'],
  ['168', '1 week'],
  ['720', '30 days'],
] as const

export function GuestLinks({ world, review: { number, round } }: ReviewProps): ReactNode {
  const path = `${reviewLink(world.id, number)}/guest-links`
  const { data: links, error } = useReviews<GuestLinkInfo[]>(world.id, `/${number}/guest-links`)
  const [inviting, setInviting] = useState(false)
  const revoke = ({ id, name }: GuestLinkInfo): void =>
    void change('DELETE', `${path}/${id}`).then(
      () => toast(`The link for ${name} no longer works.`),
      (failure: unknown) => toast(messageOf(failure)),
    )
  return (
    <Card title="Guests">
      {error && <ErrorNote>{error}</ErrorNote>}
      {links?.length === 0 && <p className="text-muted">A link lets people with no account play and comment.</p>}
      <ul className="grid gap-3 *:min-w-0 empty:hidden">
        {links?.map((link) => (
          <li key={link.id} className="flex items-start gap-1">
            <div className="min-w-0 flex-1 text-xs text-muted">
              <p className="truncate text-sm font-medium text-ink" title={`Made by ${link.maker}`}>
                {link.name}
              </p>
              <p>
                Round {link.round} · expires {relativeTime(link.expiresAt)}
              </p>
              <p className="line-clamp-2 wrap-anywhere">{link.guests.join(', ') || 'Not used yet'}</p>
            </div>
            <Button look="danger" className="-mr-2 h-7! px-2!" onClick={() => revoke(link)}>
              Revoke
            </Button>
          </li>
        ))}
      </ul>
      <Button icon={Link2} onClick={() => setInviting(true)}>
        Invite guests…
      </Button>
      {inviting && <InviteDialog {...{ path, round }} onClose={() => setInviting(false)} />}
    </Card>
  )
}

function InviteDialog({ path, round, onClose }: { path: string; round: number; onClose(): void }): ReactNode {
  const [hours, setHours] = useState<(typeof LIFETIMES)[number][0]>('168')
  const [url, setUrl] = useState<string>()
  const create = async ({ name }: Record<string, string>): Promise<void> =>
    setUrl((await change<{ url: string }>('POST', path, { name, hours: Number(hours) })).url)
  return (
    <Dialog
      title="Invite guests"
      description={`Anyone with the link can play all of round ${round} and comment on it. They see no other version, and no threads but their own.`}
      onClose={onClose}
    >
      {url ? (
        <SecretField label="Guest link" value={url} hint="Send this to your guests. It is not shown again." />
      ) : (
        <Form onSubmit={create}>
          {({ busy, error }) => (
            <>
              <Field
                label="Who it is for"
                name="name"
                required
                maxLength={80}
                autoComplete="off"
                placeholder="Friday’s playtesters"
              />
              <div className="grid gap-1.5">
                <p className="font-medium">It works for</p>
                <Choice label="It works for" value={hours} options={LIFETIMES} onChange={setHours} />
              </div>
              {error}
              <DialogButtons onCancel={onClose}>
                <Button type="submit" look="primary" icon={Link2} busy={busy}>
                  Create link
                </Button>
              </DialogButtons>
            </>
          )}
        </Form>
      )}
    </Dialog>
  )
}

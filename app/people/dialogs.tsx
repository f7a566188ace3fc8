import { useState, type ReactNode } from 'react'
import type { AccountInfo, ResetLink } from '@/server/api/types'
import { counted } from '../data/format'
import { studio } from '../data/studio'
import { Button } from '../ui/button'
import { Dialog, DialogButtons } from '../ui/dialog'
import { Checkbox, Field } from '../ui/field'
import { Form } from '../ui/form'
import { SecretField } from '../ui/secret-field'

interface StepProps {
  title: string
  description: string
  verb: string
  /** If it resolves with a link, the dialog stays to show that. */
  act(values: Record<string, string>): Promise<ResetLink | undefined>
  onClose(): void
  children?: ReactNode
}

function Step({ verb, act, children, ...dialog }: StepProps): ReactNode {
  const [link, setLink] = useState<ResetLink>()
  const submit = (values: Record<string, string>): Promise<void> =>
    act(values).then((made) => (made ? setLink(made) : dialog.onClose()))
  if (link)
    return (
      <Dialog {...dialog} description="Send them this link, with which they choose a password.">
        <div className="grid gap-4">
          <SecretField
            label="Password link"
            value={link.url}
            hint="It works once, within three days, and is not shown again."
          />
          <Button look="primary" className="justify-self-end" onClick={dialog.onClose} autoFocus>
            Done
          </Button>
        </div>
      </Dialog>
    )
  return (
    <Dialog {...dialog}>
      <Form onSubmit={submit}>
        {({ busy, error }) => (
          <>
            {children}
            {error}
            <DialogButtons onCancel={dialog.onClose}>
              <Button type="submit" look="primary" busy={busy}>
                {verb}
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}

export function AddDialog({ onClose }: { onClose(): void }): ReactNode {
  return (
    <Step
      title="Add someone"
      description="They get an account, and can make worlds. To bring them into one of yours, send its invitation instead."
      verb="Add"
      act={(values) => studio.json('POST', '/users', { ...values, administrator: 'administrator' in values })}
      onClose={onClose}
    >
      <Field label="Name" name="name" maxLength={80} autoComplete="off" required />
      <Field label="Email" name="email" type="email" autoComplete="off" required />
      <Checkbox label="Administrator" name="administrator" />
    </Step>
  )
}

interface PersonProps {
  person: AccountInfo
  onClose(): void
}

export function ResetDialog({ person: { id, name, oidc }, onClose }: PersonProps): ReactNode {
  const ended = oidc ? 'Their password and single sign-on stop' : 'Their password stops'
  return (
    <Step
      title={`Reset the password of ${name}`}
      description={`${ended} working at once, and they are signed out everywhere. You get a link to send them.`}
      verb="Reset password"
      act={() => studio.json('POST', `/users/${id}/password-resets`)}
      onClose={onClose}
    />
  )
}

export function DisableDialog({ person: { id, name, tokens }, onClose }: PersonProps): ReactNode {
  return (
    <Step
      title={`Disable the account of ${name}`}
      description="They are signed out everywhere, and their approvals stop counting. Their work and their roles stay, so you can enable them again."
      verb="Disable account"
      act={() => studio.json('PATCH', `/users/${id}`, { disabled: true })}
      onClose={onClose}
    >
      {tokens > 0 && (
        <p className="rounded-md bg-raised px-3 py-2">
          They made {counted(tokens, 'API token')}, which will go on working until revoked on a world’s Team page.
        </p>
      )}
    </Step>
  )
}

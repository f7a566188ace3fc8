import type { ReactNode } from 'react'
import { studio } from '../data/studio'
import { Button } from '../ui/button'
import { Field, NewPasswordField } from '../ui/field'
import { Form } from '../ui/form'
import { Section } from '../ui/site-page'
import { toast } from '../ui/toasts'

async function changePassword(
  { currentPassword, newPassword, again }: Record<string, string>,
  form: HTMLFormElement,
): Promise<void> {
  if (newPassword !== again) throw new Error('The two new passwords differ.')
  await studio.request('PUT', '/account/password', { currentPassword, newPassword })
  form.reset()
  toast('Your password is changed.')
}

export function CurrentPasswordField(): ReactNode {
  return (
    <Field label="Current password" name="currentPassword" type="password" autoComplete="current-password" required />
  )
}

export function Password({ email }: { email: string }): ReactNode {
  return (
    <Section title="Password" detail="Changing it signs you out everywhere else.">
      <Form onSubmit={changePassword} className="grid max-w-sm gap-4">
        {({ busy, error }) => (
          <>
            <input hidden readOnly autoComplete="username" value={email} />
            <CurrentPasswordField />
            <NewPasswordField label="New password" name="newPassword" />
            <Field label="New password again" name="again" type="password" autoComplete="new-password" required />
            {error}
            <Button type="submit" look="primary" busy={busy} className="justify-self-start">
              Change password
            </Button>
          </>
        )}
      </Form>
    </Section>
  )
}

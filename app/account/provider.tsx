import { KeyRound } from 'lucide-react'
import type { ReactNode } from 'react'
import { studio } from '../data/studio'
import { goToProvider, OidcRefusalNote } from '../sign-in/oidc-door'
import { Button } from '../ui/button'
import { Form } from '../ui/form'
import { Section } from '../ui/site-page'
import { CurrentPasswordField } from './password'

interface ProviderProps {
  label: string
  password: boolean
  oidc: boolean
  onChange(): void
}

export function Provider({ label, password, oidc: connected, onChange }: ProviderProps): ReactNode {
  const submit = (values: Record<string, string>): Promise<void> =>
    connected ? studio.request('DELETE', '/account/oidc').then(onChange) : goToProvider('/account/oidc', values)
  const detail = !connected
    ? `Connect your account, and you can sign in with ${label} too.`
    : password
      ? `Connected. You can sign in with ${label}, or with your password.`
      : `You sign in with ${label}, and have no password here.`
  return (
    <Section title="Single sign-on" detail={detail}>
      {password && (
        <Form onSubmit={submit} className="grid max-w-sm gap-4">
          {({ busy, error }) => (
            <>
              {!connected && <CurrentPasswordField />}
              {error ?? (!connected && <OidcRefusalNote label={label} />)}
              <Button type="submit" icon={KeyRound} busy={busy} className="justify-self-start">
                {connected ? 'Disconnect' : 'Connect'} {label}
              </Button>
            </>
          )}
        </Form>
      )}
    </Section>
  )
}

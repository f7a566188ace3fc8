import { KeyRound } from 'lucide-react'
import type { ReactNode } from 'react'
import type { OidcRefusal } from '@/server/api/types'
import { studio } from '../data/studio'
import { Button } from '../ui/button'
import { ErrorNote, Form } from '../ui/form'

const refusals = (provider: string): Record<OidcRefusal, string> => ({
  denied: `You were not let in by ${provider}.`,
  uninvited: 'You have no account here yet. Ask a world’s owner for an invitation link.',
  unconnected: `Your email address has an account here already. Sign in with its password, then connect ${provider} under Your account.`,
  taken: `That account with ${provider} is connected to someone else here.`,
  unverified: `Your account with ${provider} needs a verified email address.`,
  expired: 'That took too long, or began in another browser or tab. Try again.',
  disabled: 'This account is disabled. Ask an administrator.',
  failed: `Signing in with ${provider} failed. Try again, or tell an administrator.`,
})

/** Why the studio sent someone back to this page. The address holds only a code, so a link cannot put words here. */
export function OidcRefusalNote({ label }: { label: string }): ReactNode {
  const code = new URLSearchParams(location.search).get('refused')
  const [, text] = Object.entries(refusals(label)).find(([each]) => each === code) ?? []
  return text && <ErrorNote>{text}</ErrorNote>
}

export async function goToProvider(path: string, body: object): Promise<void> {
  location.assign((await studio.json<{ url: string }>('POST', path, body)).url)
}

interface OidcDoorProps {
  label: string
  verb: string
  visit(): { next: string; invitation?: string }
}

/** Goes above a form that takes a password. */
export function OidcDoor({ label, verb, visit }: OidcDoorProps): ReactNode {
  return (
    <Form onSubmit={() => goToProvider('/session/oidc', visit())} className="mb-4 grid gap-4">
      {({ busy, error }) => (
        <>
          {error ?? <OidcRefusalNote label={label} />}
          <Button type="submit" icon={KeyRound} busy={busy} className="min-w-0">
            <span className="truncate">
              {verb} with {label}
            </span>
          </Button>
          <p className="flex items-center gap-3 text-xs text-muted before:h-px before:flex-1 before:bg-edge after:h-px after:flex-1 after:bg-edge">
            or
          </p>
        </>
      )}
    </Form>
  )
}

'use client'

import { useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import type { SessionInfo } from '@/server/api/types'
import { studio } from '../data/studio'
import { useQuery } from '../data/use-query'
import { LeftBehind } from '../local/left-behind'
import { Button } from '../ui/button'
import { Field } from '../ui/field'
import { Form } from '../ui/form'
import { CardPage, Loading } from '../ui/full-page'
import { OidcDoor } from './oidc-door'

/** Only ever a page of this studio, so that a crafted link cannot send someone elsewhere after they sign in. */
function nextPage(): string {
  const next = new URLSearchParams(location.search).get('next') ?? ''
  const [path] = next.split('?', 1)
  return /^(\/[\w.-]+)+$/.test(path) && !path.includes('/.') ? next + location.hash : '/'
}

export default function SignInPage(): ReactNode {
  const router = useRouter()
  const { data, error: failed } = useQuery<SessionInfo>('/session')
  if (!data && !failed) return <Loading />
  if (data?.setUp === false)
    return (
      <CardPage
        title="Nearly there"
        detail="This studio has no administrator yet. Open the one-time link that it printed in the terminal when it started."
        below={<LeftBehind />}
      />
    )

  async function signIn(credentials: Record<string, string>): Promise<void> {
    await studio.request('POST', '/session', credentials)
    router.replace(nextPage())
  }
  return (
    <CardPage
      title="Sign in"
      detail="No account yet? Ask a world’s owner for an invitation link."
      below={<LeftBehind />}
    >
      {data?.oidc && <OidcDoor label={data.oidc} verb="Sign in" visit={() => ({ next: nextPage() })} />}
      <Form onSubmit={signIn}>
        {({ busy, error }) => (
          <>
            <Field label="Email" name="email" type="email" autoComplete="username" required autoFocus />
            <Field label="Password" name="password" type="password" autoComplete="current-password" required />
            {error}
            <Button type="submit" look="primary" busy={busy}>
              Sign in
            </Button>
          </>
        )}
      </Form>
    </CardPage>
  )
}

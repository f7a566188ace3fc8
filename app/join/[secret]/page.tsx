'use client'

import Link from 'next/link'
import { useParams, useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import { ROLE_RIGHTS } from '@/app/data/format'
import { studio } from '@/app/data/studio'
import { useQuery } from '@/app/data/use-query'
import { OidcDoor } from '@/app/sign-in/oidc-door'
import { Button } from '@/app/ui/button'
import { Field, NewPasswordField } from '@/app/ui/field'
import { Form } from '@/app/ui/form'
import { CardPage, Failure, Loading } from '@/app/ui/full-page'
import type { InvitationOffer, SessionInfo } from '@/server/api/types'

export default function JoinPage(): ReactNode {
  const { secret } = useParams<{ secret: string }>()
  const router = useRouter()
  const offer = useQuery<InvitationOffer>(`/invitations/${secret}`)
  const session = useQuery<SessionInfo>('/session')
  const failure = offer.error ?? session.error
  if (failure) return <Failure title="This link does not work" detail={failure} />
  if (!offer.data || !session.data) return <Loading />

  const { world, role } = offer.data
  const { user, oidc } = session.data
  const next = world ? `/worlds/${world.id}` : '/'
  async function accept(account: Record<string, string>): Promise<void> {
    await studio.request('POST', `/invitations/${secret}/accept`, user ? {} : { account })
    router.replace(next)
  }
  return (
    <CardPage
      title={world ? `Join ${world.name}` : 'Set up your studio'}
      detail={
        world
          ? `You are invited as ${role}, and ${ROLE_RIGHTS[role]}.`
          : 'Create the first account. It administers every world here.'
      }
    >
      {oidc && !user && <OidcDoor label={oidc} verb="Continue" visit={() => ({ next, invitation: secret })} />}
      <Form onSubmit={accept}>
        {({ busy, error }) => (
          <>
            {!user && (
              <>
                <Field label="Name" name="name" autoComplete="name" maxLength={80} required autoFocus />
                <Field label="Email" name="email" type="email" autoComplete="username" required />
                <NewPasswordField label="Password" name="password" />
              </>
            )}
            {error}
            <Button type="submit" look="primary" busy={busy} className="min-w-0">
              <span className="truncate">{user ? `Join as ${user.name}` : 'Create account'}</span>
            </Button>
            {!user && world && (
              <Link
                href={`/sign-in?next=/join/${secret}`}
                className="justify-self-center text-muted underline hover:text-ink"
              >
                I have an account already
              </Link>
            )}
          </>
        )}
      </Form>
    </CardPage>
  )
}

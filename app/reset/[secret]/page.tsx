'use client'

import { useParams, useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import { studio } from '@/app/data/studio'
import { useQuery } from '@/app/data/use-query'
import { Button } from '@/app/ui/button'
import { NewPasswordField } from '@/app/ui/field'
import { Form } from '@/app/ui/form'
import { CardPage, Failure, Loading } from '@/app/ui/full-page'

export default function ResetPage(): ReactNode {
  const path = `/password-resets/${useParams<{ secret: string }>().secret}`
  const router = useRouter()
  const { data: account, error: failure } = useQuery<{ name: string; email: string }>(path)
  if (failure) return <Failure title="This link does not work" detail={failure} />
  if (!account) return <Loading />

  async function choose({ password }: Record<string, string>): Promise<void> {
    await studio.request('POST', path, { password })
    router.replace('/')
  }
  return (
    <CardPage title="Choose a password" detail={`For ${account.name}, who signs in as ${account.email}.`}>
      <Form onSubmit={choose}>
        {({ busy, error }) => (
          <>
            <input hidden readOnly autoComplete="username" value={account.email} />
            <NewPasswordField label="New password" name="password" autoFocus />
            {error}
            <Button type="submit" look="primary" busy={busy}>
              Save and sign in
            </Button>
          </>
        )}
      </Form>
    </CardPage>
  )
}

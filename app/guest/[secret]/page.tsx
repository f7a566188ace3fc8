'use client'

import { Play } from 'lucide-react'
import dynamic from 'next/dynamic'
import Link from 'next/link'
import { useParams } from 'next/navigation'
import { useEffect, type ReactNode } from 'react'
import { withLinks } from '@/app/comments/comment-text'
import { relativeTime } from '@/app/data/format'
import { Button, buttonClass } from '@/app/ui/button'
import { Field } from '@/app/ui/field'
import { Form } from '@/app/ui/form'
import { CardPage, Loading } from '@/app/ui/full-page'
import { reviewLink } from '@/app/worlds/[id]/reviews/review-api'
import { useVisit } from './use-visit'

// Never on the server, where it would load a second copy of Yjs beside the studio's own.
const GuestScreen = dynamic(() => import('./guest-screen'), { ssr: false, loading: () => <Loading /> })

export default function GuestPage(): ReactNode {
  const { visit, error, ended, enter } = useVisit(useParams<{ secret: string }>().secret)
  useEffect(() => void (visit && (document.title = `${visit.title} · ${visit.world.name}`)), [visit])
  if (ended) return <CardPage title="This link has ended" detail={error} />
  if (!visit) return error ? <CardPage title="The studio is not answering" detail={error} /> : <Loading />

  const { world, title, description, invitedBy, expiresAt, review, guest } = visit
  if (guest) return <GuestScreen visit={visit} guest={guest} />
  if (review)
    return (
      <CardPage title={title} detail={`This link is for guests. You are in the team of ${world.name}, and need none.`}>
        <Link href={reviewLink(world.id, review)} className={buttonClass('primary')}>
          Open the review
        </Link>
      </CardPage>
    )
  return (
    <CardPage title={title} detail={`${invitedBy} invites you to play ${world.name}, and to say what you think.`}>
      <Form onSubmit={({ name }) => enter(name)}>
        {({ busy, error }) => (
          <>
            {description && (
              <p className="rounded-lg bg-raised/60 px-3 py-2 wrap-anywhere whitespace-pre-wrap">
                {withLinks(description)}
              </p>
            )}
            <Field
              label="Your name"
              name="name"
              autoComplete="name"
              maxLength={60}
              required
              hint={`It goes with your comments. The link expires ${relativeTime(expiresAt)}.`}
              className="pointer-coarse:[&>input]:h-10 pointer-coarse:[&>input]:text-[16px]"
            />
            {error}
            <Button type="submit" look="primary" icon={Play} busy={busy} className="pointer-coarse:h-10">
              Play
            </Button>
          </>
        )}
      </Form>
    </CardPage>
  )
}

import { Play } from 'lucide-react'
import Link from 'next/link'
import { useEffect, useState, type ReactNode } from 'react'
import { MAX_GUEST_NAME, requestPass, type GameRef } from '@/engine/client/guest'
import { ApiError } from '@/engine/client/studio'
import { recall, remember } from '../data/preferences'
import { studio } from '../data/studio'
import { Button } from '../ui/button'
import { Field } from '../ui/field'
import { Form } from '../ui/form'
import { CardPage } from '../ui/full-page'
import { GameScreen } from './game-screen'

interface Guest {
  name: string
  pass: string
}

const isGuest = (value: unknown): boolean => typeof (value as Guest | null)?.pass === 'string'

/** Asks someone with no account for a name. This browser keeps their pass, and so their progress. */
export function GuestDoor({
  game,
  name: title,
  offerSignIn,
}: {
  game: GameRef
  name: string
  offerSignIn?: boolean
}): ReactNode {
  const key = `guest ${game.world} ${game.channel}`
  const [known] = useState(() => recall<Guest>(key, isGuest))
  const [pass, setPass] = useState<string>()
  useEffect(() => void (document.title = title), [title])
  if (pass) return <GameScreen {...game} name={title} pass={pass} />

  async function enter({ name }: Record<string, string>): Promise<void> {
    // Read again, since another tab may have become a guest meanwhile.
    const issued = await requestPass(studio, game, name, recall<Guest>(key, isGuest)?.pass).catch((error: unknown) =>
      error instanceof ApiError && error.status === 401 ? requestPass(studio, game, name) : Promise.reject(error),
    )
    remember(key, { name, pass: issued } satisfies Guest)
    setPass(issued)
  }
  return (
    <CardPage
      title={title}
      detail={
        known ? 'Welcome back. You carry on where you left off.' : 'No account needed: this browser remembers you.'
      }
    >
      <Form onSubmit={enter}>
        {({ busy, error }) => (
          <>
            <Field
              label="Your name"
              name="name"
              hint="Other players see it."
              defaultValue={known?.name}
              maxLength={MAX_GUEST_NAME}
              autoComplete="nickname"
              required
              autoFocus
            />
            {error}
            <Button type="submit" look="primary" icon={Play} busy={busy}>
              {known ? 'Continue' : 'Play'}
            </Button>
          </>
        )}
      </Form>
      {offerSignIn && (
        <p className="mt-4 text-center text-muted">
          On this world’s team?{' '}
          <Link href={`/sign-in?next=${encodeURIComponent(location.pathname)}`} className="text-ink underline">
            Sign in
          </Link>
        </p>
      )}
    </CardPage>
  )
}

import { LoaderCircle } from 'lucide-react'
import Link from 'next/link'
import { useCallback, useEffect, type ReactNode } from 'react'
import type { GameRef } from '@/engine/client/guest'
import { useOpened } from '../data/use-opened'
import { useWatched } from '../data/use-watched'
import { PlayHud } from '../hud/play-hud'
import { StageSlot } from '../stage/stage-slot'
import { Badge } from '../ui/badge'
import { Button } from '../ui/button'
import { CardPage, Failure, Loading } from '../ui/full-page'
import { Logo } from '../ui/logo'
import { openGame, type Game } from './game'

interface GameScreenProps extends GameRef {
  /** The world's. */
  name: string
  /** A guest's. */
  pass?: string
}

export function GameScreen({ world, channel, name, pass }: GameScreenProps): ReactNode {
  const guest = pass !== undefined
  const { value: game, error } = useOpened(
    useCallback(() => openGame({ world, channel }, pass), [world, channel, pass]),
  )
  useEffect(() => void (document.title = guest ? name : `${name} · ${channel}`), [name, channel, guest])
  if (error) return <GameOver title="This game cannot be joined" detail={error} guest={guest} />
  return game ? (
    <Playing game={game} name={name} channel={channel} guest={guest} />
  ) : (
    <Loading text="Joining the game" />
  )
}

/** A guest has no worlds to go back to. */
export function GameOver({ guest, ...words }: { title: string; detail: string; guest: boolean }): ReactNode {
  if (!guest) return <Failure {...words} reload />
  return (
    <CardPage {...words}>
      <Button look="primary" onClick={() => location.reload()}>
        Try again
      </Button>
    </CardPage>
  )
}

function Playing({
  game,
  name,
  channel,
  guest,
}: {
  game: Game
  name: string
  channel: string
  guest: boolean
}): ReactNode {
  const { session, stage, view } = game
  const { client } = session
  const connected = useWatched(client.changed, () => session.connected)
  const denial = useWatched(client.changed, () => session.denial)
  const version = useWatched(client.changed, () => client.release?.version)
  if (denial) return <GameOver title="You have left the game" detail={denial} guest={guest} />
  return (
    <main className="relative h-dvh overflow-hidden select-none">
      <StageSlot stage={stage} />
      <header className="absolute top-3 left-3 z-10 flex max-w-[calc(100%-1.5rem)] items-center gap-2.5 hud-card py-1.5 pr-2.5 pl-2 min-[36rem]:max-w-[min(24rem,100%-12rem)]">
        {guest ? (
          <span className="shrink-0">
            <Logo />
          </span>
        ) : (
          <Link href="/" aria-label="My worlds" className="shrink-0">
            <Logo />
          </Link>
        )}
        <h1 className="truncate font-semibold">{name}</h1>
        <Badge>{guest ? `v${version}` : `${channel} · v${version}`}</Badge>
        <span role="status" className="flex items-center gap-1.5 text-xs text-accent empty:hidden">
          {!connected && (
            <>
              <LoaderCircle size={13} className="animate-spin" /> Reconnecting
            </>
          )}
        </span>
      </header>
      <PlayHud view={view} stage={stage} />
    </main>
  )
}

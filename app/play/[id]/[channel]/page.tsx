'use client'

import { LoaderCircle } from 'lucide-react'
import Link from 'next/link'
import { useParams } from 'next/navigation'
import { useCallback, useEffect, type ReactNode } from 'react'
import { SignedIn } from '@/app/data/signed-in'
import { useOpened } from '@/app/data/use-opened'
import { useQuery } from '@/app/data/use-query'
import { useWatched } from '@/app/data/use-watched'
import { PlayHud } from '@/app/hud/play-hud'
import { StageSlot } from '@/app/stage/stage-slot'
import { Badge } from '@/app/ui/badge'
import { Failure, Loading } from '@/app/ui/full-page'
import { Logo } from '@/app/ui/logo'
import type { WorldInfo } from '@/server/api/types'
import { openGame, type Game } from './game'

export default function PlayPage(): ReactNode {
  const { id, channel } = useParams<{ id: string; channel: string }>()
  return <SignedIn>{() => <Joining worldId={id} channel={channel} />}</SignedIn>
}

function Joining({ worldId, channel }: { worldId: string; channel: string }): ReactNode {
  const { data: world } = useQuery<WorldInfo>(`/worlds/${worldId}`)
  const { value: game, error } = useOpened(useCallback(() => openGame(worldId, channel), [worldId, channel]))
  useEffect(() => void (world && (document.title = `${world.name} · ${channel}`)), [world, channel])
  if (error) return <Failure title="This game cannot be joined" detail={error} reload />
  return game ? <Playing game={game} world={world} channel={channel} /> : <Loading text="Joining the game" />
}

function Playing({
  game: { session, stage, view },
  world,
  channel,
}: {
  game: Game
  world?: WorldInfo
  channel: string
}): ReactNode {
  const { client } = session
  const connected = useWatched(client.changed, () => session.connected)
  const denial = useWatched(client.changed, () => session.denial)
  const version = useWatched(client.changed, () => client.release?.version)
  if (denial) return <Failure title="You have left the game" detail={denial} reload />
  return (
    <main className="relative h-dvh overflow-hidden select-none">
      <StageSlot stage={stage} />
      <header className="absolute top-3 left-3 z-10 flex max-w-[calc(100%-1.5rem)] items-center gap-2.5 hud-card py-1.5 pr-2.5 pl-2 min-[36rem]:max-w-[min(24rem,100%-12rem)]">
        <Link href="/" aria-label="My worlds" className="shrink-0">
          <Logo />
        </Link>
        <h1 className="truncate font-semibold">{world?.name}</h1>
        <Badge>
          {channel} · v{version}
        </Badge>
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

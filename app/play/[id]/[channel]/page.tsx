'use client'

import { useParams } from 'next/navigation'
import { useEffect, type ReactNode } from 'react'
import { SignedIn } from '@/app/data/signed-in'
import { useQuery } from '@/app/data/use-query'
import { Failure, Loading } from '@/app/ui/full-page'
import { publicPath, type GameRef } from '@/engine/client/guest'
import type { SessionInfo, WorldInfo } from '@/server/api/types'
import { GameScreen } from '../../game-screen'
import { GuestDoor } from '../../guest-door'

/** A content security policy lasts as long as its document, and only this page's lets it reach servers elsewhere. */
function hasAnotherPagesPolicy(): boolean {
  const loaded = performance.getEntriesByType('navigation').at(0)?.name ?? ''
  return loaded.startsWith(location.origin) && !loaded.startsWith(`${location.origin}/play/`)
}

/** The world's team play as themselves. Anyone else is a guest, if the channel is open to them. */
export default function PlayPage(): ReactNode {
  const { id: world, channel } = useParams<{ id: string; channel: string }>()
  const { data: session, error } = useQuery<SessionInfo>('/session')
  useEffect(() => void (hasAnotherPagesPolicy() && location.reload()), [])
  if (error) return <Failure title="The studio is not answering" detail={error} reload />
  if (!session || hasAnotherPagesPolicy()) return <Loading />
  if (session.user) return <AsMember game={{ world, channel }} />
  return <AsGuest game={{ world, channel }} offerSignIn otherwise={<SignedIn>{() => <Loading />}</SignedIn>} />
}

function AsMember({ game }: { game: GameRef }): ReactNode {
  const { data: world, error } = useQuery<WorldInfo>(`/worlds/${game.world}`)
  if (error)
    return <AsGuest game={game} otherwise={<Failure title="This game cannot be joined" detail={error} reload />} />
  return world ? <GameScreen {...game} name={world.name} /> : <Loading text="Joining the game" />
}

function AsGuest({
  game,
  offerSignIn,
  otherwise,
}: {
  game: GameRef
  offerSignIn?: boolean
  otherwise: ReactNode
}): ReactNode {
  const { data, error } = useQuery<{ name: string }>(publicPath(game))
  if (error) return otherwise
  return data ? <GuestDoor game={game} name={data.name} offerSignIn={offerSignIn} /> : <Loading />
}

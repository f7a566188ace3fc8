'use client'

import type { ReactNode } from 'react'
import { ONLY_GAME, publicPath } from '@/engine/client/guest'
import { useQuery } from '../data/use-query'
import { Loading } from '../ui/full-page'
import { GameOver } from './game-screen'
import { GuestDoor } from './guest-door'

/** What `worldloom game FILE` serves, as plain files. So it must stay a page that is rendered ahead of time. */
export default function OnlyGamePage(): ReactNode {
  const { data, error } = useQuery<{ name: string }>(publicPath(ONLY_GAME))
  if (error) return <GameOver title="This game cannot be joined" detail={error} guest />
  return data ? <GuestDoor game={ONLY_GAME} name={data.name} /> : <Loading />
}

import { Swords } from 'lucide-react'
import { useEffect, useState, type ReactNode } from 'react'
import type { GameClient } from '@/engine/game/client'
import type { SeenEntity } from '@/engine/game/protocol'
import { formatNumber } from '../data/format'
import { useWatched } from '../data/use-watched'
import { useHud } from './hud'
import { Meter } from './meter'

/** With no blow for this long, the fight is over. */
const LINGER_MS = 4000

/** Whom the player last struck at, or else who is striking at the player. */
function useOpponent(client: GameClient): number | undefined {
  const [opponent, setOpponent] = useState<number>()
  useEffect(() => {
    let current: number | undefined
    let timer: ReturnType<typeof setTimeout> | undefined
    const stopListening = client.happened.listen((event) => {
      if (event.type !== 'swung' && event.type !== 'shot') return
      const me = client.self?.id
      const free = event.id === current || client.entities.get(current ?? 0)?.dead !== false
      if (event.id !== me && !(event.target === me && free)) return
      setOpponent((current = event.id === me ? event.target : event.id))
      clearTimeout(timer)
      timer = setTimeout(() => setOpponent((current = undefined)), LINGER_MS)
    })
    return () => {
      stopListening()
      clearTimeout(timer)
      setOpponent(undefined)
    }
  }, [client])
  return opponent
}

export function Target(): ReactNode {
  const { client } = useHud()
  const opponent = useOpponent(client)
  const target = (): SeenEntity | undefined =>
    client.entities.get(client.intent?.type === 'attack' ? client.intent.target : (opponent ?? 0))
  const name = useWatched(client.changed, () => target()?.name)
  const value = useWatched(client.changed, () => target()?.hitPoints ?? 0)
  const max = useWatched(client.changed, () => target()?.maxHitPoints ?? 0)
  if (max === 0) return null
  return (
    <section aria-label="Target" className="grid w-56 max-w-full animate-appear gap-1.5 hud-card px-3 pt-2 pb-2.5">
      <p className="flex min-w-0 items-center gap-1.5 leading-4">
        <Swords size={13} className="shrink-0 text-bad" />
        <span className="flex-1 truncate font-semibold">{name}</span>
        <span className="shrink-0 text-xs text-muted tabular-nums">
          {value === 0 ? 'Defeated' : `${formatNumber(value)} / ${formatNumber(max)}`}
        </span>
      </p>
      <Meter label="Target’s hit points" value={value} max={max} fill="bg-bad" />
    </section>
  )
}

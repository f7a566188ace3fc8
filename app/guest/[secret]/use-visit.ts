import { useEffect } from 'react'
import { onNews } from '@/app/data/news'
import { studio } from '@/app/data/studio'
import { useLatest } from '@/app/data/use-latest'
import { Signal } from '@/engine/world/signal'
import type { GuestVisit } from '@/server/api/types'

/** The studio's clock decides when a link has expired, and this one may be wrong. */
const LOOK_AGAIN_MS = 30_000

const stale = new Signal()

interface Visit {
  visit?: GuestVisit
  error?: string
  /** The link has expired or been revoked, or never was one. */
  ended?: boolean
  enter(name: string): Promise<void>
}

export function useVisit(secret: string): Visit {
  const path = `/guest-links/${secret}`
  const { data: visit, error, gone } = useLatest<GuestVisit>(path, stale.listen)
  const worldId = visit?.guest && !gone ? visit.world.id : undefined
  useEffect(() => {
    if (!worldId) return
    // Asking also makes this the link that the browser acts by, which a tab in the background must leave to another.
    const ask = (): void => void (document.hidden || stale.emit())
    const stopListening = onNews(worldId, 'reviews', ask)
    const timer = setInterval(ask, LOOK_AGAIN_MS)
    document.addEventListener('visibilitychange', ask)
    return () => {
      stopListening()
      clearInterval(timer)
      document.removeEventListener('visibilitychange', ask)
    }
  }, [worldId])
  return { visit, error, ended: gone, enter: (name) => studio.request('POST', path, { name }).then(() => stale.emit()) }
}

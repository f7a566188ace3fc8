import type { ReactNode } from 'react'
import type { GameClient } from '@/engine/game/client'
import { useSignals } from '../data/use-signals'

/** How to play, and where the player is. */
export function PlayHud({ client, children }: { client: GameClient; children?: ReactNode }): ReactNode {
  useSignals(client.changed)
  const { self } = client
  return (
    <div className="pointer-events-none absolute inset-x-3 bottom-3 flex justify-center">
      <div className="flex flex-wrap items-center justify-center gap-x-4 gap-y-1 floating px-3.5 py-2 text-xs text-muted">
        <span>Click to walk · right-drag to look · scroll to zoom</span>
        {self && (
          <span aria-label="Player position" role="note" className="text-ink tabular-nums">
            {self.x}, {self.y}
          </span>
        )}
        {children}
      </div>
    </div>
  )
}

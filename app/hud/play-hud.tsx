import type { ReactNode } from 'react'
import type { GameView } from '@/engine/view/game-view'
import { useSignals } from '../data/use-signals'
import type { Stage } from '../stage/stage'

/** How the interface shares one of the editor's panes. */
export interface HudPane {
  /** Whether the editor's tool bar and view buttons are over it. */
  main: boolean
  /** Whether keys are the game's just now. */
  isPlayed(pointerOnHud: boolean): boolean
}

interface PlayHudProps {
  view: GameView
  stage: Stage
  /** For a replay: it shows everything, and sends nothing. */
  readOnly?: boolean
  pane?: HudPane
  /** Shown at the bottom, in the middle. */
  children?: ReactNode
}

/** How to play, and where the player is. */
export function PlayHud({ view: { client }, children }: PlayHudProps): ReactNode {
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

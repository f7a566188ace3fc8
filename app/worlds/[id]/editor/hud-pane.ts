import type { HudPane } from '@/app/hud/play-hud'
import type { Editor } from './editor'
import type { EditorPane } from './panes'

/** A game in the main pane is played while no tool is in hand, and one beside it while the pointer is there. */
export function hudPane({ panes, workbench, viewport, playtests }: Editor, pane: EditorPane): HudPane {
  const main = pane === panes[0]
  return {
    main,
    isPlayed: (pointerOnHud) => (main ? !workbench.tool : pointerOnHud || viewport.activePane === pane),
    takeMapClick: playtests.picking === 'teleport' ? (place) => playtests.teleport(place) : undefined,
  }
}

import type { WorldChange } from '@/engine/build/server-part'
import type { GameClient } from '@/engine/game/client'
import { GameView, type PaneFrame } from '@/engine/view/game-view'
import type { PaneInput } from '@/engine/view/input'
import type { SceneProbe } from '@/engine/view/scene'
import type { PaneSize } from '@/engine/view/viewpoint'
import type { WorldView } from '@/engine/view/world-view'
import type { ToPlaytest } from './playtest-messages'

/** All that the editor can do to the game that runs inside it. */
export interface EmbeddedGame {
  /** The game's own picture, to which the editor adds its overlays. Undefined until the player is in the world. */
  tick(seconds: number, size: PaneSize): PaneFrame | undefined
  /** What the game is looking at, so that tools and overlays can share its view. */
  readonly camera: SceneProbe
  /** For the player's interface. */
  readonly view: GameView
  pushInput(input: PaneInput): void
  pushServerMessage(bytes: Uint8Array): void
  applyWorldChange(change: WorldChange): void
}

/** The same client and view as the game page has. A shared playtest has no worker: its server follows the draft itself. */
export function embedGame(view: WorldView, yaw: number, client: GameClient, worker?: Worker): EmbeddedGame {
  const gameView = new GameView(view, client, yaw)
  return {
    tick: (seconds, size) => gameView.tick(seconds, size),
    camera: gameView.scene,
    view: gameView,
    pushInput: (input) => gameView.pushInput(input),
    pushServerMessage: (bytes) => client.receive(bytes),
    applyWorldChange: (change) => worker?.postMessage({ type: 'world', change } satisfies ToPlaytest),
  }
}

import { createContext, use } from 'react'
import type { GameClient } from '@/engine/game/client'
import type { GameView } from '@/engine/view/game-view'
import type { ViewedWorld } from '@/engine/view/viewed-world'
import type { Stage } from '../stage/stage'
import type { OpenMenu } from './action-menu'

/** What every part of the player's interface works with. */
export interface Hud {
  view: GameView
  client: GameClient
  world: ViewedWorld
  stage: Stage
  readOnly: boolean
  openMenu(menu: OpenMenu): void
  /** Gives the keys back to the game. */
  focusWorld(): void
}

export const HudContext = createContext<Hud | undefined>(undefined)

export const useHud = (): Hud => use(HudContext)!

import type { WorldChange } from '@/engine/build/server-part'
import type { Point } from '@/engine/world/coordinates'

/** From the page to the playtest's worker. */
export type ToPlaytest =
  | { type: 'start'; world: WorldChange; playerName: string; at?: Point }
  | { type: 'replay'; bytes: Uint8Array }
  | { type: 'world'; change: WorldChange }
  | { type: 'client'; bytes: Uint8Array }
  | { type: 'hold'; on: boolean }

/** The game's own server messages, or why there will be no more. */
export type FromPlaytest = Uint8Array | { failure: string }

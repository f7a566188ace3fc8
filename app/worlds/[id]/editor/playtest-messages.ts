import type { WorldChange } from '@/engine/build/server-part'
import type { Point } from '@/engine/world/coordinates'

/** From the page to the playtest's worker. What comes back is only the game's own server messages. */
export type ToPlaytest =
  | { type: 'start'; world: WorldChange; seed: number; playerName: string; at?: Point }
  | { type: 'world'; change: WorldChange }
  | { type: 'client'; bytes: Uint8Array }

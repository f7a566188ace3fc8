import { z } from 'zod'
import { damaged } from '../world/binary'
import { MAX_COORDINATE } from '../world/coordinates'
import { idSchema } from '../world/ids'
import { effectSchema } from '../world/play/effects'

export const SPEEDS = [0.25, 0.5, 1, 2, 4, 8] as const

const coordinate = z.int().min(-MAX_COORDINATE).max(MAX_COORDINATE)
export const tileSchema = z.object({ x: coordinate, y: coordinate })

const controlSchema = z.discriminatedUnion('type', [
  /** Asks to be told everything again. */
  z.object({ type: z.literal('report') }),
  z.object({ type: z.literal('pause'), on: z.boolean() }),
  z.object({ type: z.literal('step') }),
  z.object({ type: z.literal('speed'), speed: z.literal(SPEEDS) }),
  /** An entity's id, or the creature that is nearest to a tile. With neither, it stops. */
  z.object({ type: z.literal('inspect'), id: z.int().optional(), near: tileSchema.optional() }),

  // A replay ignores these.
  z.object({ type: z.literal('reset') }),
  z.object({ type: z.literal('teleport'), to: tileSchema }),
  z.object({ type: z.literal('invulnerable'), on: z.boolean() }),
  z.object({ type: z.literal('playAs'), kind: idSchema.optional() }),
  z.object({ type: z.literal('grant'), effect: effectSchema }),
  z.object({ type: z.literal('sendRecording') }),

  // Only a replay heeds these.
  z.object({ type: z.literal('seek'), tick: z.int().min(0) }),
  z.object({ type: z.literal('watch'), player: z.int() }),
])

/** What a player may ask of a playtest, beyond what the game allows. */
export type Control = z.infer<typeof controlSchema>

/** Throws on anything else. */
export function parseControl(json: string): Control {
  try {
    return controlSchema.parse(JSON.parse(json))
  } catch (cause) {
    throw damaged('playtest control', cause)
  }
}

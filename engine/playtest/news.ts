import { z } from 'zod'
import { damaged } from '../world/binary'
import { SPEEDS } from './controls'
import { MAX_RECORDING_BYTES } from './recording-limits'

const point = z.object({ x: z.number(), y: z.number() })
const box = point.extend({ width: z.number(), height: z.number() })
/** So many tiles around a box. */
const ring = box.extend({ tiles: z.number() })
const player = z.object({ id: z.number(), name: z.string() })

const inspectionSchema = z.object({
  id: z.number(),
  name: z.string(),
  box,
  /** These two are sentences. */
  behaviour: z.string(),
  doing: z.string(),
  health: z.object({ points: z.number(), most: z.number() }).optional(),
  target: z.object({ name: z.string(), box }).optional(),
  timers: z.array(z.object({ label: z.string(), ticks: z.number() })),
  /** The places that its box has yet to take, in order. */
  path: z.array(point),
  /** Around its post. */
  leash: ring.optional(),
  /** Where it strolls, around its spawn. */
  range: ring.optional(),
  sight: z.number(),
})
export type Inspection = z.infer<typeof inspectionSchema>

const markSchema = z.object({ tick: z.number(), kind: z.enum(['death', 'kill', 'edit']), label: z.string() })
export type Mark = z.infer<typeof markSchema>

/** One stay of one player. Whoever comes back has a new id. */
const visitSchema = player.extend({ from: z.number() })
export type Visit = z.infer<typeof visitSchema>

/** What a playtest keeps its players told of. Each part is sent whole, and only when it has changed. */
const reportSchema = z.object({
  tick: z.number(),
  /** `by` is who paused it. */
  pace: z.object({ paused: z.boolean(), speed: z.literal(SPEEDS), by: z.string().optional() }),
  players: z.array(player),
  self: z.object({
    id: z.number(),
    invulnerable: z.boolean(),
    playingAs: z.string().optional(),
    flags: z.array(z.string()),
  }),
  inspection: inspectionSchema.nullable(),
  /** What the inspected creature sees, as boxes that are one tile high. */
  sight: z.array(box),
  /** The recording has reached its limit, and holds nothing later. */
  recordingFull: z.boolean(),
  replay: z.object({
    ticks: z.number(),
    /** Visits, marks and hashes are known up to this tick. */
    surveyed: z.number(),
    seeking: z.boolean(),
    /** The first tick at which the state's hash was not the recorded one. */
    differsAt: z.number().optional(),
  }),
  visits: z.array(visitSchema),
  marks: z.array(markSchema),
})
export type Report = Partial<z.infer<typeof reportSchema>>

const place = z.int().min(0).max(MAX_RECORDING_BYTES)

const newsSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('report'), report: reportSchema.partial() }),
  /** After a reset or a seek, what was said before never happened. */
  z.object({ type: z.literal('forget') }),
  /** A piece of the file, in base 64. */
  z.object({ type: z.literal('recording'), from: place, length: place, piece: z.base64() }),
])
export type News = z.infer<typeof newsSchema>

/** Undefined for what a later version added. */
export function parseNews(json: string): News | undefined {
  try {
    return newsSchema.safeParse(JSON.parse(json)).data
  } catch (cause) {
    throw damaged('playtest’s report', cause)
  }
}

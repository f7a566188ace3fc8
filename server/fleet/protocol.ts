import { z } from 'zod'
import { savedPlayerSchema, type SavedPlayer } from '../../engine/game/play/players'
import { textField, versionField } from '../api/fields'
import type { ReleaseRef } from '../game/sources'

/** What game servers and the studio say to each other, under `/worlds/:world/channels/:name/servers/:server`. */

/** The name of the server beside the studio. No other may take it. */
export const STUDIO_SERVER = 'studio'
export const MOST_PLAYERS = 10_000
export const DEFAULT_CAPACITY = 500
export const REPORT_EVERY_MS = 1000
export const SECONDS_OF_TICKS = 120
export const TICKET_MS = 60_000
export const LONGEST_REASON = 500
/** The status with which a run that has lost its leases is refused. */
export const LEASES_LOST = 410
/** And that for the server beside a node, when another node hosts the channel. */
export const HOSTED_ELSEWHERE = 423

export const serverNameField = z
  .string()
  .regex(/^[A-Za-z0-9][\w.-]{0,79}$/, 'takes up to 80 letters, digits, dots, dashes and underscores')

const run = textField(40)
const count = z.int32().min(0)
const playerId = textField(200)

export const enrolmentSchema = z.object({
  /** New each time that the server starts, or loses its leases. */
  run,
  /** The earlier runs whose players it has on its disk, and how far those have got. */
  resumes: z.array(run).max(1000),
  revision: count,
  url: z
    .url({ protocol: /^https?$/ })
    .pipe(textField(300))
    .optional(),
  capacity: z.int().min(1).max(MOST_PLAYERS).optional(),
})
export type Enrolment = z.infer<typeof enrolmentSchema>

const failureSchema = z.object({ version: versionField, reason: textField(LONGEST_REASON) })
export type Failure = z.infer<typeof failureSchema>

const tickSecondSchema = z.tuple([z.number(), z.number(), z.number()])
/** A second's time, and the milliseconds of its median and slowest ticks. */
export type TickSecond = z.infer<typeof tickSecondSchema>

const vitalsSchema = z.object({
  failure: failureSchema.optional(),
  ticks: z.array(tickSecondSchema).max(SECONDS_OF_TICKS),
})
export type Vitals = z.infer<typeof vitalsSchema>

export const reportSchema = z.object({
  run,
  state: z.enum(['starting', 'serving', 'draining', 'stopped']),
  version: versionField.optional(),
  players: count,
  vitals: vitalsSchema,
  /** The tag of the orders that it has. The answer then waits up to a second for others. */
  after: textField(64).optional(),
})
export type Report = z.infer<typeof reportSchema>

export interface Orders {
  release: ReleaseRef | null
  /** Players to take out of the game, save and let go. */
  recalls: { id: string; why: 'elsewhere' | 'access' }[]
  tag: string
  /** The studio's clock. */
  now: number
}

export const exchangeSchema = z.object({
  run,
  sequence: count,
  revision: count,
  /** All whose leases it keeps, with the state of each who has changed. Its other leases end. */
  held: z.array(z.object({ id: playerId, player: savedPlayerSchema.optional() })).max(10 * MOST_PLAYERS),
  claims: z
    .array(z.object({ id: playerId, ifHeld: z.enum(['recall', 'wait', 'pass']), admittedAt: z.number().optional() }))
    .max(MOST_PLAYERS),
})
export type Exchange = z.infer<typeof exchangeSchema>

export interface ExchangeAnswer {
  granted: { id: string; player: SavedPlayer | null }[]
  /** Held by other servers. For a token, these are all of its players there, whether claimed or not. */
  elsewhere: string[]
  /** Their access has changed since they were admitted. */
  denied: string[]
}

/** A token's players are numbered from 1. */
export const seatedId = (account: string, seat: number): string => `${account}#${seat}`
export const accountOf = (playerId: string): string => playerId.split('#')[0]

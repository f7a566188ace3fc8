import { createHmac } from 'node:crypto'
import { sameSecret } from '../accounts/secrets'
import type { PlayerIdentity } from '../game/contract'

/** The studio's word that someone may play on one server. That server can check it with the studio down. */
export interface Ticket {
  server: string
  player: PlayerIdentity
  /** By the studio's clock. */
  issuedAt: number
  /** The only site whose pages may use it. A server cannot tell by itself where players open its studio. */
  origin?: string
}

/** `keyHash` is the hash of the server's key, which only the studio and that key's servers know. */
const sign = (payload: string, keyHash: string): string =>
  createHmac('sha256', keyHash).update(`ticket 1 ${payload}`).digest('base64url')

export function writeTicket(ticket: Ticket, keyHash: string): string {
  const payload = Buffer.from(JSON.stringify(ticket)).toString('base64url')
  return `${payload}.${sign(payload, keyHash)}`
}

export function readTicket(text: string, keyHash: string): Ticket | undefined {
  const [payload, signature = ''] = text.split('.')
  if (!sameSecret(signature, sign(payload, keyHash))) return undefined
  return JSON.parse(Buffer.from(payload, 'base64url').toString()) as Ticket
}

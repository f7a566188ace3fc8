import { z } from 'zod'
import { MAX_GUEST_NAME } from '../../engine/client/guest'
import { randomId } from '../../engine/world/ids'
import { hashSecret } from '../accounts/secrets'
import { TICKET_MS } from '../fleet/protocol'
import { readTicket, writeTicket } from '../fleet/ticket'
import type { PlayerIdentity } from '../game/contract'
import { HttpError } from '../http-error'

const PASS_PREFIX = 'wlp_'

export const newGuestSchema = z.object({
  name: z
    .string()
    .trim()
    .min(1, 'may not be empty')
    .max(MAX_GUEST_NAME, `may be ${MAX_GUEST_NAME} characters at most`)
    .regex(/^[^\p{Cc}\p{Cs}\p{Bidi_Control}]*$/u, 'may not hold control characters'),
  /** With their old one, a guest changes their name and stays who they were. */
  pass: z.string().max(1000).optional(),
})

/** Lets people with no account into one game. A pass is signed and not stored, so a guest who never plays costs nothing. */
export class GuestPasses {
  private readonly key: string

  /** All of a game's guests are players of one `account`, so that they can be put out together. */
  constructor(
    secret: string,
    readonly account: string,
  ) {
    this.key = hashSecret(`${account} ${secret}`)
  }

  issue({ name, pass }: z.infer<typeof newGuestSchema>): { pass: string } {
    const id = pass === undefined ? `${this.account}#${randomId(16)}` : this.holderOf(pass).id
    const player = { id, name, many: false }
    return { pass: PASS_PREFIX + writeTicket({ server: 'any', player, issuedAt: Date.now() }, `pass ${this.key}`) }
  }

  /** Takes the pass, or an `Authorization` header with it. */
  holderOf(pass = ''): PlayerIdentity {
    const read = readTicket(pass.replace(/^Bearer +/i, '').slice(PASS_PREFIX.length), `pass ${this.key}`)
    if (!read) throw new HttpError(401, 'This is not a guest’s pass for this game.')
    return read.player
  }

  /** A socket's address ends up in logs, so it carries this in place of the pass. */
  ticketFor(player: PlayerIdentity, server: string): string {
    return writeTicket({ server, player, issuedAt: Date.now() }, this.key)
  }

  admit(ticket: string): PlayerIdentity {
    const read = readTicket(ticket, this.key)
    if (!read) throw new HttpError(401, 'This takes a ticket for this game.')
    if (Date.now() - read.issuedAt > TICKET_MS) throw new HttpError(401, 'This ticket has expired.')
    return read.player
  }
}

import * as encoding from 'lib0/encoding'

/** The first three are y-websocket's. */
export const MESSAGE = {
  sync: 0,
  awareness: 1,
  queryAwareness: 3,
  /** A client sends a number; the server sends it back when all that the client sent before it is committed. */
  receipt: 100,
} as const

export const SYNC = { step1: 0, step2: 1, update: 2 } as const

/** y-websocket does not reconnect by itself after a code from 4400 to 4499. */
export const CLOSE = {
  /** The oldest update without a receipt was refused, and the reason says why. */
  refused: 4400,
  noAccess: 4401,
  readOnly: 4403,
  /** The client's copy does not fit the draft, and no one update is to blame. It must load the draft afresh. */
  reload: 4409,
  /** It sent far more than any editor does. No edit is to blame, and it may connect again. */
  flood: 1008,
  /** Connect again. */
  restart: 1012,
} as const

export const MAX_UPDATE_BYTES = 8 * 2 ** 20
export const TOO_LARGE = `An edit may be ${MAX_UPDATE_BYTES / 2 ** 20} MB at most.`

export function syncMessage(kind: (typeof SYNC)[keyof typeof SYNC], payload: Uint8Array): Uint8Array<ArrayBuffer> {
  return encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, MESSAGE.sync)
    encoding.writeVarUint(encoder, kind)
    encoding.writeVarUint8Array(encoder, payload)
  })
}

export function receiptMessage(number: number): Uint8Array<ArrayBuffer> {
  return encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, MESSAGE.receipt)
    encoding.writeVarUint(encoder, number)
  })
}

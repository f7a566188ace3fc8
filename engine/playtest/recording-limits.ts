import { TICKS_PER_SECOND } from '../game/protocol'
import { FormatError } from '../world/binary'

const MB = 2 ** 20

/** A recording stops at whichever it passes first. */
export const RECORDING_LIMITS = { packedBytes: 8 * MB, unpackedBytes: 128 * MB, ticks: 4 * 3600 * TICKS_PER_SECOND }
export type RecordingLimits = typeof RECORDING_LIMITS

/** The entry that passed the limit is kept, so a file may be larger than that. */
export const MAX_RECORDING_BYTES = 2 * RECORDING_LIMITS.packedBytes

/** Needs only a file's size, so that a huge one is never read. */
export function refuseOversized(bytes: number): void {
  if (bytes > MAX_RECORDING_BYTES)
    throw new FormatError(
      `This file is ${Math.ceil(bytes / MB)} MB, and no recording is over ${MAX_RECORDING_BYTES / MB} MB.`,
    )
}

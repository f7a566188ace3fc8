import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex } from '@noble/hashes/utils.js'

/** The SHA-256 of a blob, in lower-case hexadecimal. */
export type Hash = string
export const HASH_PATTERN = /^[0-9a-f]{64}$/

export type ReadBlob = (hash: Hash) => Promise<Uint8Array>
export type WriteBlob = (bytes: Uint8Array) => Promise<Hash>

export const hashBlob = (bytes: Uint8Array): Hash => bytesToHex(sha256(bytes))

export function verifyBlob(hash: Hash, bytes: Uint8Array): Uint8Array {
  if (hashBlob(bytes) !== hash) throw new Error(`Blob ${hash} is damaged: its bytes do not match its hash.`)
  return bytes
}
